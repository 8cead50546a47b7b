"""What each method is, and how well it does."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.utils import timezone

from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.caveats import caveats
from calendar_app.answers.today import next_ramadan
from calendar_app.reader.choices import Choices
from calendar_app.views.page import page, show
from calendar_app.views.picker import method_groups
from calendar_app.wording.phrases import percent
from hijrical.engine.criteria import CRITERIA
from hijrical.engine.criteria.criterion import Criterion
from hijrical.engine.methods.arithmetic import TABULAR_FAMILY, Tabular
from hijrical.engine.text import Refusal
from hijrical.engine.verification.scores import SHORT_TABLE_MONTHS, recorded_scores


@page
def index(request: HttpRequest, choices: Choices) -> HttpResponse:
    return show(request, choices, "methods/index.html", {"method_groups": method_groups(choices)})


@page
def method(request: HttpRequest, choices: Choices, method_id: str) -> HttpResponse:
    try:
        shown = choices.directory.named(method_id)
    except Refusal:
        if choices.directory.has_authority(method_id):
            raise
        raise Http404 from None
    ramadan = next_ramadan(choices, shown, choices.place.day_at(timezone.now()))
    tables = [table for table in recorded_scores()["tables"] if table["method"] == shown.built_in_id]
    context = {
        "method": shown,
        "ramadan": ramadan,
        "reason": calendar_for(choices, shown).reasons(range(ramadan.lunation, ramadan.lunation + 1))[0],
        "use_query": choices.query_for(shown),
        "notices": caveats(choices, ramadan.days, ramadan.lunation, [shown]),
        "tables": tables,
        "has_short_table": any(table["months"] < SHORT_TABLE_MONTHS for table in tables),
        "sightings": _sightings(CRITERIA[shown.built_in_id]) if shown.built_in_id in CRITERIA else None,
        "cycle": shown.cycle if isinstance(shown, Tabular) else None,
        "family": TABULAR_FAMILY if shown in TABULAR_FAMILY else (),
    }
    return show(request, choices, "methods/method.html", context)


def _sightings(criterion: Criterion) -> dict[str, Any]:
    score = recorded_scores()["criteria"][criterion.id]
    return {
        "criterion": criterion,
        "reports": score["reports"],
        "right": percent(score["right"] / score["reports"]),
        "zones": [
            (zone, seen, missed, percent(seen / (seen + missed)) if seen + missed else "–")
            for zone, (seen, missed) in zip(criterion.zones, score["zones"].values(), strict=True)
        ],
    }
