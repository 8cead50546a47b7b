"""Put a date's status into words, for every page, embed, feed, file and reply."""

from django.utils.translation import gettext, gettext_lazy

from calendar_app.wording.digits import verbatim
from calendar_app.wording.ownership import is_visitor
from hijrical.engine.calendar import Month
from hijrical.engine.certainty import Status, status_of
from hijrical.engine.methods.method import Source

_SOURCES = {
    Source.ARITHMETIC: gettext_lazy("By arithmetic"),
    Source.PUBLISHED: gettext_lazy("Published"),
    Source.COMPUTED: gettext_lazy("Computed"),
    Source.ANNOUNCED: gettext_lazy("Announced"),
    Source.ADJUSTED: gettext_lazy("Adjusted"),
}


def status_label(month: Month, today: int | None) -> str:
    """Return a few words that say how sure a month's dates are."""
    match status_of(month, today):
        case Status.OWN if is_visitor():
            return with_status(gettext("Set in this link"), month, None)
        case Status.OWN if month.is_forecast:
            return gettext("Your own date, shifted from a forecast")
        case Status.OWN:
            return gettext("Your own date")
        case Status.EXPECTED:
            return gettext("Expected")
        case Status.UNCONFIRMED:
            return gettext("Expected; not confirmed here")
        case _:
            return source_label(month)


def with_status(text: str, month: Month, today: int | None) -> str:
    """Return the name of an event or a day, marked if its date is a forecast."""
    if not month.is_forecast:
        return text
    if status_of(month, today) is Status.UNCONFIRMED:
        return gettext("%(name)s (expected; not confirmed here)") % {"name": text}
    return gettext("%(name)s (expected)") % {"name": text}


def source_label(month: Month) -> str:
    """Return where a month's start comes from."""
    if month.is_forecast:
        return gettext("Adjusted forecast") if month.source is Source.ADJUSTED else gettext("Forecast")
    if month.announcer:
        return gettext("Announced: %(source)s") % {"source": verbatim(month.announcer)}
    return str(_SOURCES[month.source])


def is_noteworthy(month: Month) -> bool:
    """Return whether a month's status is worth naming even where room is short."""
    return month.is_forecast or month.source in (Source.ANNOUNCED, Source.ADJUSTED)
