"""What each method is, and how well it does."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.caveats import caveats
from calendar_app.answers.certainty import odds_sentence
from calendar_app.answers.starts import held_out_record
from calendar_app.answers.today import next_ramadan
from calendar_app.language.phrases import percent
from calendar_app.pages.frame import show
from calendar_app.pages.menus import method_groups
from calendar_app.pages.paths import page_to_return_to, url
from calendar_app.reader.choices import Choices, encoded
from calendar_app.reader.parameters import Query, optional
from calendar_app.routes import page
from calendar_app.traffic.costs import MODERATE
from hijrical.engine.criteria import CRITERIA
from hijrical.engine.criteria.criterion import Criterion
from hijrical.engine.methods.arithmetic import TABULAR_FAMILY, Tabular
from hijrical.engine.methods.method import Method
from hijrical.engine.text import Refusal
from hijrical.engine.verification.scores import SHORT_TABLE_MONTHS, recorded_scores

# The antique criteria and the teaching score, which few readers want.
_FOR_STUDY = ("bruin", "indian", "maunder", "fotheringham", "babylonian", "danjon", "heuristic")
# These criteria are described without a score or a formula.
_IN_PLAIN_WORDS = ("mabims", "moonset", "babylonian", "danjon")


class MethodSearchQuery(Query):
    find = optional(str, "")


@page(MODERATE)
def index(request: HttpRequest, choices: Choices, asked: MethodSearchQuery) -> HttpResponse:
    """List the methods. With `next`, this is the picker's long list, and a link chooses its method."""
    wanted, is_picking = asked.find, "next" in request.GET
    path, own_pairs = page_to_return_to(request)
    own_query = f"&{encoded(own_pairs)}" if own_pairs else ""

    def link_to(method: Method) -> str:
        if is_picking:
            return f"{path}?{choices.query_to_choose(method.id)}{own_query}"
        return f"{url('method', method.id)}?{choices.query}"

    context = {
        "groups": [
            (label, [(each.id, name, link_to(each)) for each, name in options])
            for label, options in method_groups(choices, wanted)
        ],
        "folded": () if wanted else _FOR_STUDY,
        "wanted": wanted,
        "back": f"{path}?{own_query[1:]}".rstrip("?") if is_picking else "",
    }
    if request.headers.get("HX-Target") == "method-results":
        return render(request, "methods/results.html", context)
    return show(request, choices, "methods/index.html", context)


@page(MODERATE)
def method(request: HttpRequest, choices: Choices, method_id: str) -> HttpResponse:
    try:
        shown = choices.directory.named(method_id, choices.location.territory)
    except Refusal:
        if choices.directory.has_authority(method_id):
            raise
        raise Http404 from None
    ramadan = next_ramadan(choices, shown, choices.today)
    tables = [table for table in recorded_scores()["tables"] if table["method"] == shown.built_in_id]
    context = {
        "method": shown,
        "ramadan": ramadan,
        "reason": calendar_for(choices, shown).reasons(range(ramadan.lunation, ramadan.lunation + 1))[0],
        "id_in_links": method_id if choices.directory.means_local(method_id) else shown.id,
        "shows_many_calendars": True,
        "notices": caveats(choices, ramadan.days, ramadan.lunation, [shown]),
        "tables": tables,
        "record": held_out_record(shown) if shown.forecast else None,
        "odds": odds_sentence(ramadan.first_day, ramadan.candidates),
        "has_short_table": any(table["months"] < SHORT_TABLE_MONTHS for table in tables),
        "sightings": _sightings(CRITERIA[shown.built_in_id]) if shown.built_in_id in CRITERIA else None,
        "is_technical": shown.built_in_id in CRITERIA and shown.id not in _IN_PLAIN_WORDS,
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
