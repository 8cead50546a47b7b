"""Word the buttons and messages with which a volunteer records an announcement."""

from django.utils.translation import gettext

from calendar_app.answers.feasts import FEASTS, occasion_name
from calendar_app.language.dates import hijri_month_name, long_date, spoken_date
from calendar_app.language.phrases import sentence
from hijrical.engine.dates import DHU_AL_HIJJAH, SHAWWAL


def start_in_words(month: int, first_day: int, today: int | None = None) -> str:
    """Return a month's start or its Eid in words, such as "Eid al-Fitr is tomorrow, Tuesday 9 March".

    Without `today`, the words do not depend on the day on which they are read.
    """
    if month not in (SHAWWAL, DHU_AL_HIJJAH):
        return _first_day_in_words(month, first_day, today)
    eid = first_day + FEASTS[month].day - 1
    slots = {"feast": occasion_name(month), "day": _day_in_words(eid, today)}
    is_past = today is not None and eid < today
    return (gettext("%(feast)s was %(day)s") if is_past else gettext("%(feast)s is %(day)s")) % slots


def first_day_note(month: int, first_day: int, today: int | None) -> str:
    """Return the first day of Dhu al-Hijjah, the one month whose headline is not the day that is recorded."""
    return sentence(_first_day_in_words(month, first_day, today)) if month == DHU_AL_HIJJAH else ""


def eid_al_adha_note(month: int, first_day: int, today: int | None) -> str:
    """Return the first day and Arafah's for Dhu al-Hijjah, and "" for any other month."""
    if month != DHU_AL_HIJJAH:
        return ""
    arafah = spoken_date(first_day + FEASTS[month].day - 2)
    start = first_day_note(month, first_day, today)
    return f"{start} {gettext('That puts the Day of Arafah on %(day)s.') % {'day': arafah}}"


def _first_day_in_words(month: int, day: int, today: int | None) -> str:
    slots = {"month": hijri_month_name(month), "day": _day_in_words(day, today)}
    is_past = today is not None and day < today
    return (gettext("%(month)s started %(day)s") if is_past else gettext("%(month)s starts %(day)s")) % slots


def _day_in_words(day: int, today: int | None) -> str:
    slots = {"day": spoken_date(day)}
    if today is not None and day == today + 1:
        return gettext("tomorrow, %(day)s") % slots
    return gettext("today, %(day)s") % slots if day == today else slots["day"]


def sighting_in_words(is_seen: bool, start: str) -> str:
    return (gettext("Seen: %(start)s") if is_seen else gettext("Not seen: %(start)s")) % {"start": start}


def changed_meanwhile(recorded_day: int | None) -> str:
    if recorded_day is None:
        return gettext("Meanwhile, someone has withdrawn this announcement. Yours was not saved.")
    return gettext("Meanwhile, someone has recorded %(day)s. Yours was not saved.") % {
        "day": long_date(recorded_day)
    }
