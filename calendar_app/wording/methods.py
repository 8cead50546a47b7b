"""Words for the kinds of method, and for where a date comes from."""

from django.utils.translation import gettext, gettext_lazy

from calendar_app.wording.digits import verbatim
from calendar_app.wording.phrases import say
from hijrical.engine.calendar import Month
from hijrical.engine.criteria.criterion import Zone
from hijrical.engine.methods.method import Kind, Method, Source

KINDS = {
    Kind.COMMUNITY: gettext_lazy("Communities on this site"),
    Kind.NATIONAL: gettext_lazy("Countries and councils"),
    Kind.WORLDWIDE: gettext_lazy("Worldwide"),
    Kind.LOCAL: gettext_lazy("Sighting from my place"),
    Kind.ARITHMETIC: gettext_lazy("Arithmetic"),
}
_SOURCES = {
    Source.ARITHMETIC: gettext_lazy("By arithmetic"),
    Source.PUBLISHED: gettext_lazy("Published"),
    Source.COMPUTED: gettext_lazy("Computed"),
    Source.ANNOUNCED: gettext_lazy("Announced"),
    Source.ADJUSTED: gettext_lazy("Adjusted"),
}


def method_name(method: Method) -> str:
    return say(method.title)


def source_label(month: Month) -> str:
    if month.is_forecast and month.source is Source.ADJUSTED:
        return gettext("Adjusted forecast, not announced")
    if month.is_forecast:
        return gettext("Forecast, not announced")
    if month.announcer:
        return gettext("Announced: %(source)s") % {"source": verbatim(month.announcer)}
    return str(_SOURCES[month.source])


def is_noteworthy(month: Month) -> bool:
    """Whether its source is worth naming even where room is short."""
    return month.is_forecast or month.source in (Source.ANNOUNCED, Source.ADJUSTED)


def zone_name(zone: Zone) -> str:
    """With its letter, where its author gave it one."""
    return f"{zone.id} · {gettext(zone.meaning)}" if len(zone.id) == 1 else gettext(zone.meaning)
