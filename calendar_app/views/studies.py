"""The studies' results, with charts. `urls` imports this module only when it is asked for."""

import re
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.translation import gettext, gettext_lazy

from calendar_app.language.dates import weekday_name
from calendar_app.language.phrases import left_to_right, say, with_local_marks
from calendar_app.pages.frame import show
from calendar_app.pictures.chart import drawing
from calendar_app.reader.choices import Choices
from calendar_app.reader.parameters import Query, blaming, one_of, optional
from calendar_app.routes import page
from hijrical.studies import cycles, drift, linear
from hijrical.studies.report import Table, Weekday, recorded

_STUDIES = {
    "cycles": gettext_lazy("Cycles"),
    "drift": gettext_lazy("Drift"),
    "linear": gettext_lazy("One line"),
}
_LONGEST_OPEN_TABLE = 10  # rows


class StudyQuery(Query):
    pattern = optional(str, "civil", label=gettext_lazy("Pattern"))
    tabular = optional(str, "civil")


@page()
def study(request: HttpRequest, choices: Choices, asked: StudyQuery, name: str = "cycles") -> HttpResponse:
    if name not in _STUDIES:
        raise Http404
    context: dict[str, Any] = {"name": name, "studies": _STUDIES, "command": "hijrical study cycles"}
    if name == "cycles":
        context["pattern"] = asked.pattern
        with blaming("pattern"):
            tables = cycles.tables(context["pattern"])
    else:
        measured = recorded(name)
        context["command"] = measured["command"].removesuffix(" --save")
        if name == "drift":
            with blaming("tabular"):
                shown = drift.TABULAR[one_of(drift.TABULAR)(asked.tabular)]
            context |= {"tabular": shown, "all_tabular": drift.TABULAR.values()}
            tables = drift.tables(measured, [shown])
        else:
            tables = linear.tables(measured)
    return show(request, choices, "studies/study.html", context | {"tables": list(map(_worded, tables))})


def _worded(table: Table) -> dict[str, Any]:
    return {
        "id": table.id,
        "title": say(table.title),
        "heads": [left_to_right(head) if head.startswith("+") else gettext(head) for head in table.heads],
        "rows": [list(map(_cell, row)) for row in table.rows],
        "notes": list(map(say, table.notes)),
        "chart": table.chart and drawing(table.chart),
        "is_short": len(table.rows) <= _LONGEST_OPEN_TABLE,
    }


def _cell(value: object) -> str:
    if isinstance(value, Weekday):
        return weekday_name(value.number, "abbreviated")
    is_decimals = isinstance(value, str) and re.fullmatch(r"(-?\d+\.\d+( / )?)+", value)
    return left_to_right(with_local_marks(str(value))) if is_decimals else say(value)
