"""Convert the cells of one column under its rules, and note whatever is doubtful in each."""

from typing import NamedTuple

from django.utils.translation import gettext

from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.remarks import read_as, reading_name, reading_remarks
from calendar_app.reader.choices import Choices
from calendar_app.sheets.cell_shapes import Numbers, numbers_in, serial_day
from calendar_app.sheets.columns import MISSING_PART, Column
from calendar_app.sheets.formats.cell_values import DateCell
from calendar_app.sheets.rules import CALENDAR_NAMES, Evidence, Rules, contrary_to_year
from calendar_app.wording import dates as words
from calendar_app.wording.phrases import say, sentence
from calendar_app.wording.status import is_noteworthy, status_label
from hijrical.engine import days, solar_hijri
from hijrical.engine.text import N_, Phrase, Refusal
from hijrical.typed_dates import Answer, Conversion, NoClearReading, System, WriterHints, convert_text
from hijrical.typed_dates.system_choice import likely_system

NEEDS_ORDER = N_(
    "Nothing in the column settles whether the day or the month comes first. "
    "Choose the order (--order dmy, --order mdy)."
)
NEEDS_CALENDAR = N_("A two-digit year is read only once its calendar is known. Choose it (--calendar).")

_OTHER_CALENDAR = N_("“%(value)s” looks %(seen)s, but the column is %(named)s.")
_OTHER_ORDER = N_("“%(value)s” does not have its day and month in the column’s order.")
_NOT_ONE_DAY = N_("“%(value)s” does not name one day. Give a day, a month and a year.")
_FAR_YEARS = 200
_FIRST_SOLAR_HIJRI_DAY = solar_hijri.to_day(1, 1, 1)


class Result(NamedTuple):
    date: str = ""  # in ISO form, or blank if the cell failed
    in_words: str = ""
    note: str = ""
    gregorian_day: int | None = None  # if `date` is Gregorian
    typed: System | None = None
    needs: str = ""  # a sentence, not yet translated, that names the option for want of which it failed
    is_serial: bool = False
    has_short_year: bool = False


class CellConverter:
    def __init__(
        self, choices: Choices, column: Column, rules: Rules, target: System | None, today: int
    ) -> None:
        self._choices, self._column, self._rules = choices, column, rules
        self._target, self._today = target, today
        self._calendar = calendar_for(choices)

    def convert(self, cell: str) -> Result:
        try:
            if isinstance(cell, DateCell):
                return self._result(self._answer(cell, System.GREGORIAN), [])
            if day := serial_day(cell, self._column.counts_from_1904):
                answer = self._answer(days.iso(day), System.GREGORIAN)
                note = gettext("Read as a spreadsheet’s serial number for %(date)s.") % {
                    "date": days.iso(day)
                }
                return self._result(answer, [note])._replace(is_serial=True)
            return self._convert_text(cell)
        except Refusal as refusal:
            return Result(note=say(refusal.phrase))

    def _convert_text(self, cell: str) -> Result:
        rules = self._rules
        if self._column.is_in_parts and MISSING_PART in cell:
            raise Refusal(_NOT_ONE_DAY, value=cell)
        in_full = rules.in_full(cell)
        text = in_full or cell
        numbers = numbers_in(text)
        notes = self._check_numbers(cell, numbers) if numbers and not numbers.has_short_year else []
        if rules.has_both_orders and rules.is_day_first is None and numbers and numbers.fits_both_orders:
            return Result(note=gettext(NEEDS_ORDER), needs=NEEDS_ORDER)
        try:
            answer = self._answer(self._year_first(text, numbers), self._system_of(numbers))
        except NoClearReading as doubt:
            needs = self._needed_for(doubt)
            return Result(note=f"{say(doubt.phrase)} {needs and gettext(needs)}".strip(), needs=needs)
        if answer.found.typed is System.SOLAR_HIJRI and _is_bare(text) and not self._system_of(numbers):
            # One cell does not make itself Solar Hijri in a column that is not.
            answer = self._answer(text, System.HIJRI)
        usual = rules.system if rules.is_calendar_stated else rules.usual_system
        is_unusual = usual not in (None, answer.found.typed)
        result = self._result(answer, notes, spell_out=bool(notes or in_full or is_unusual))
        return result._replace(has_short_year=True) if in_full else result

    def _check_numbers(self, cell: str, numbers: Numbers) -> list[str]:
        """Refuse a date that is at odds with its column, or return the notes on a doubtful one."""
        rules, notes, year = self._rules, [], numbers.year
        named = rules.system if rules.is_calendar_stated else None
        if named and (seen := contrary_to_year(named, year)):
            names = {"seen": Phrase(CALENDAR_NAMES[seen]), "named": Phrase(CALENDAR_NAMES[named])}
            objection = Refusal(_OTHER_CALENDAR, value=cell, **names)
            # 1453 is a fair Gregorian year, but 1990 is no Hijri one unless the whole column is so.
            is_insisted = rules.calendar_evidence is Evidence.OPTION and rules.usual_system is seen
            if seen is System.GREGORIAN and not is_insisted:
                raise objection
            notes.append(say(objection.phrase))
        elif _is_far_from(year, rules.usual_year):
            notes.append(gettext("Its year is far from the others in the column, so it may be a slip."))
        if rules.is_day_first is not None and numbers.shows_day_first not in (None, rules.is_day_first):
            objection = Refusal(_OTHER_ORDER, value=cell)
            if not rules.has_both_orders:
                raise objection
            notes.append(say(objection.phrase))
        if rules.deciding_row and numbers.fits_both_orders:
            note = gettext("Only one row, row %(row)s, decided whether the day or the month comes first.")
            notes.append(note % {"row": rules.deciding_row})
        return notes

    def _year_first(self, text: str, numbers: Numbers | None) -> str:
        """Put plain numbers in year-month-day order if theirs is known, which halves the work of reading."""
        is_day_first = self._rules.is_day_first
        if not numbers or not numbers.is_year_last or is_day_first is None or self._rules.has_both_orders:
            return text
        if text not in ("/".join(numbers), "-".join(numbers), ".".join(numbers)):
            return text
        day, month = numbers[:2] if is_day_first else (numbers.middle, numbers.first)
        return f"{numbers.last}/{month}/{day}"

    def _system_of(self, numbers: Numbers | None) -> System | None:
        years = self._rules.only_in_years
        return self._rules.system if years is None or (numbers and numbers.year in years) else None

    def _needed_for(self, doubt: NoClearReading) -> str:
        readings = [option.reading for option in doubt.options]
        if any(reading.is_month_first and reading.is_likely for reading in readings):
            return NEEDS_ORDER
        is_short_year = not any(reading.is_likely for reading in readings)
        return NEEDS_CALENDAR if is_short_year and not self._rules.first_year else ""

    def _answer(self, text: str, system: System | None) -> Answer:
        choices = self._choices
        writer = WriterHints(
            system, None, choices.language, choices.location.country, self._rules.is_day_first
        )
        # A list is not about now, so "today" and "1 Ramadan" are refused.
        answer = convert_text(
            text, self._calendar, self._today, writer, events=choices.events, needs_year=True
        )
        if answer.found.reading.whole_years:
            raise Refusal(_NOT_ONE_DAY, value=text)
        return answer

    def _result(self, answer: Answer, doubts: list[str], spell_out: bool = False) -> Result:
        found = answer.found
        target = self._target or (System.GREGORIAN if found.typed is System.HIJRI else System.HIJRI)
        notes = [*_reading_notes(answer, spell_out), *doubts]
        if found.typed is System.SOLAR_HIJRI and target is not System.GREGORIAN:
            notes.append(gettext("The Gregorian date is %(date)s.") % {"date": days.iso(found.day)})
        if is_noteworthy(found.month) and (found.typed is System.HIJRI) != (target is System.HIJRI):
            notes.append(sentence(status_label(found.month, self._today)))
        date, in_words = _written_in(target, found)
        return Result(
            date, in_words, " ".join(notes), found.day if target is System.GREGORIAN else None, found.typed
        )


def _is_far_from(year: int, usual_year: int | None) -> bool:
    """Tell whether a year is centuries from the usual one, other than by being in another calendar."""
    if usual_year is None or abs(year - usual_year) <= _FAR_YEARS:
        return False
    return likely_system(year) is likely_system(usual_year)


def _is_bare(text: str) -> bool:
    return not any(map(str.isalpha, text))


def _reading_notes(answer: Answer, spell_out: bool) -> list[str]:
    found, notes = answer.found, reading_remarks(answer)
    others = [each for each in answer.others if each.typed not in (found.typed, System.JULIAN)]
    if spell_out or others or not found.reading.is_whole_date or found.after_sunset:
        notes.insert(0, read_as(found))
    if others and found.reading.is_whole_date:
        notes.append(f"{gettext('Or did you mean:')} {reading_name(others[0])}")
    return notes


def _written_in(target: System, found: Conversion) -> tuple[str, str]:
    if target is System.HIJRI:
        return found.hijri.isoformat(), words.hijri_date(found.hijri)
    if target is System.GREGORIAN:
        return days.iso(found.day), words.long_date(found.day)
    if not _FIRST_SOLAR_HIJRI_DAY <= found.day <= days.LAST_CIVIL_DAY:
        raise Refusal(N_("%(date)s is outside the Solar Hijri calendar."), date=days.iso(found.day))
    return solar_hijri.from_day(found.day).isoformat(), words.solar_hijri_date(found.day)
