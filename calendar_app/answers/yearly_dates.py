"""Turn a typed date into a yearly Hijri date, in the form in which a browser keeps it."""

from typing import Any, NamedTuple

from django.utils.translation import gettext

from calendar_app.answers import conversion
from calendar_app.answers.certainty import doubt_about
from calendar_app.language import dates as words
from calendar_app.language.names import method_name
from calendar_app.language.phrases import sentence
from calendar_app.reader.choices import Choices
from calendar_app.reader.date_query import DateQuestion
from hijrical.engine import days
from hijrical.engine.calendar import MissingDay
from hijrical.engine.dates import HijriDate
from hijrical.engine.text import N_, Refusal
from hijrical.typed_dates import Conversion, NoClearReading, System, WriterHints
from hijrical.typed_dates.interpreting import possible_readings
from hijrical.typed_dates.reading import LAST_DAY, WHOLE_MONTH


class Meaning(NamedTuple):
    """One yearly date that a text may mean."""

    date: dict[str, Any]  # as docs/routes.md describes it, but for the name
    label: str  # to choose it by
    remark: str = ""  # to be said once it is added


class Meanings(NamedTuple):
    options: list[Meaning]
    question: str = ""  # if the reader must choose


def meanings_of(choices: Choices, question: DateQuestion) -> Meanings:
    """Return the yearly dates that a typed text may mean, or raise `Refusal` if it names no day."""
    try:
        answer = conversion.convert(choices, question)
        found, is_clear = [answer.found, *answer.others], True
    except NoClearReading as doubt:
        found, is_clear = doubt.options, False
    except Refusal as refusal:
        missing = refusal.__cause__
        if isinstance(missing, MissingDay) and missing.date.day == 30:
            return Meanings([_day_30(choices, question, missing.date)])
        raise
    if not (found := list(filter(names_one_day, found))):
        raise Refusal(
            N_("“%(value)s” does not name one day. Give the day and the month."), value=question.text
        )
    options = [_meaning(choices, each) for each in found]
    if _lacks_its_year(found[0]):
        return Meanings(options, gettext("The Hijri date depends on the year. Add the year, or choose:"))
    return Meanings(options, "" if is_clear and len(options) == 1 else gettext("Which date do you mean?"))


def names_one_day(found: Conversion) -> bool:
    reading = found.reading
    is_month_alone = reading.month and reading.day == WHOLE_MONTH and not reading.event_id
    return not found.is_span and not is_month_alone


def yearly_date(found: Conversion) -> dict[str, Any]:
    """Return a conversion as a browser keeps it. It has a year only if the reader's words gave one."""
    reading, hijri = found.reading, found.hijri
    if found.typed is System.HIJRI:
        is_last = reading.day == LAST_DAY and hijri.month == reading.month
        day, year = 30 if is_last else hijri.day, hijri.year if reading.year else None
        return {"month": hijri.month, "day": day, "year": year}
    return {
        "month": hijri.month,
        "day": hijri.day,
        "year": None if _lacks_its_year(found) else hijri.year,
        "given": days.iso(found.daytime - 1 if found.after_sunset else found.daytime),
        "afterSunset": found.after_sunset,
    }


def _lacks_its_year(found: Conversion) -> bool:
    """Return whether a civil date came without a year, as "20 June" does and "today" does not."""
    return found.typed is not System.HIJRI and bool(found.reading.month) and found.reading.year is None


def _meaning(choices: Choices, found: Conversion) -> Meaning:
    date = yearly_date(found)
    if found.typed is System.HIJRI:
        return Meaning(date, _name_of(date))
    # Another method may give that day another date, so say which this is.
    hijri = words.hijri_date(found.hijri)
    if doubt := doubt_about(choices, found.daytime):
        hijri += gettext(", ") + doubt.words
    remark = f"{conversion.read_as(found)} {sentence(f'{method_name(choices.method)} · {hijri}')}"
    return Meaning(date, f"{conversion.reading_name(found)} · {words.hijri_date(found.hijri)}", remark)


def _day_30(choices: Choices, question: DateQuestion, missing: HijriDate) -> Meaning:
    """Return a day 30 that this calendar's month lacks. It is a yearly date all the same."""
    writer = WriterHints(language=choices.language, country=choices.location.country)
    has_year = any(reading.year for reading in possible_readings(question.text, writer))
    date = {"month": missing.month, "day": 30, "year": missing.year if has_year else None}
    return Meaning(date, _name_of(date))


def _name_of(date: dict[str, Any]) -> str:
    if date["year"]:
        return words.hijri_date(HijriDate(date["year"], date["month"], date["day"]))
    return f"{date['day']} {words.hijri_month_after_a_day(date['month'])}"
