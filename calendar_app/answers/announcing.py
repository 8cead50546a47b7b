"""Word the buttons and messages with which a volunteer records an announcement."""

from django.utils.translation import gettext

from calendar_app.language.dates import hijri_month_name, long_date, spoken_date
from hijrical.engine.dates import DHU_AL_HIJJAH, SHAWWAL

_DAYS_TO_EID_AL_ADHA = 9


def start_in_words(month: int, day: int, today: int | None = None) -> str:
    """Return a month's start in words, such as "Eid is tomorrow, Tuesday 9 March".

    Without `today`, the words do not depend on the day on which they are read.
    """
    slots = {"month": hijri_month_name(month), "day": spoken_date(day)}
    if today is not None and day == today + 1:
        slots["day"] = gettext("tomorrow, %(day)s") % slots
    elif day == today:
        slots["day"] = gettext("today, %(day)s") % slots
    is_past = today is not None and day < today
    if month == SHAWWAL:
        return (gettext("Eid was %(day)s") if is_past else gettext("Eid is %(day)s")) % slots
    return (gettext("%(month)s started %(day)s") if is_past else gettext("%(month)s starts %(day)s")) % slots


def eid_al_adha_note(month: int, first_day: int) -> str:
    if month != DHU_AL_HIJJAH:
        return ""
    return gettext("Eid al-Adha is %(day)s.") % {"day": spoken_date(first_day + _DAYS_TO_EID_AL_ADHA)}


def sighting_in_words(is_seen: bool, start: str) -> str:
    return (gettext("Seen: %(start)s") if is_seen else gettext("Not seen: %(start)s")) % {"start": start}


def changed_meanwhile(recorded_day: int | None) -> str:
    if recorded_day is None:
        return gettext("Meanwhile, someone has withdrawn this announcement. Yours was not saved.")
    return gettext("Meanwhile, someone has recorded %(day)s. Yours was not saved.") % {
        "day": long_date(recorded_day)
    }
