"""Convert the cells of one column under its rules, and note whatever is doubtful in each."""

from typing import NamedTuple

from django.utils.translation import gettext

from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.certainty import is_noteworthy, status_label
from calendar_app.answers.conversion import (
    date_remarks,
    is_arafah_or_eid,
    month_remarks,
    read_as,
    reading_name,
    span_remarks,
)
from calendar_app.language import dates as words
from calendar_app.language.phrases import say, sentence
from calendar_app.reader.choices import Choices
from calendar_app.sheets.cell_shapes import Numbers, numbers_in, separator_of, serial_day, year_alone
from calendar_app.sheets.columns import MISSING_PART, Column
from calendar_app.sheets.formats.cell_values import DateCell, EarlyDateCell
from calendar_app.sheets.rules import CALENDAR_NAMES, Evidence, Rules, contrary_to_year
from hijrical.engine import days, solar_hijri
from hijrical.engine.text import N_, Phrase, Refusal, Verbatim
from hijrical.typed_dates import Answer, Conversion, NoClearReading, System, WriterHints, convert_text
from hijrical.typed_dates.whole_dates import likely_system

NEEDS = {
    "order": N_("Nothing in the column settles whether the day or the month comes first. Choose the order."),
    "calendar": N_("A two-digit year is read only once its calendar is known. Choose it."),
}

_OTHER_CALENDAR = N_("“%(value)s” looks %(seen)s, but the column is %(named)s.")
_OTHER_ORDER = N_("“%(value)s” does not have its day and month in the column’s order.")
_NOT_ONE_DAY = N_("“%(value)s” does not name one day. Give a day, a month and a year.")
_ERAS = {System.HIJRI: "AH", System.SOLAR_HIJRI: "SH", System.GREGORIAN: "Gregorian", System.JULIAN: "Julian"}
_FAR_YEARS = 200
_FIRST_SOLAR_HIJRI_DAY = solar_hijri.to_day(1, 1, 1)


class Result(NamedTuple):
    date: str = ""  # in ISO form, or blank if the cell failed. A span is its two ends, with "/" between
    in_words: str = ""
    note: str = ""
    is_doubtful: bool = False  # its note is a warning, and does not only inform
    gregorian_day: int | None = None  # if `date` is one Gregorian day
    typed: System | None = None
    needs: str = ""  # the option for want of which it failed, as a key of NEEDS
    is_serial: bool = False
    has_short_year: bool = False

    def doubted(self, reason: str) -> "Result":
        return self._replace(note=f"{reason} {self.note}".strip(), is_doubtful=bool(self.date))


class CellConverter:
    def __init__(
        self, choices: Choices, column: Column, rules: Rules, target: System | None, today: int
    ) -> None:
        self._choices, self._column, self._rules = choices, column, rules
        self._target, self._today = target, today
        self._calendar = calendar_for(choices)
        self._month_remarks: dict[tuple[int, bool, bool], list[str]] = {}

    def convert(self, cell: str) -> Result:
        try:
            if isinstance(cell, DateCell):
                return self._convert_date_cell(cell)
            if day := serial_day(cell, self._column.counts_from_1904):
                answer = self._answer(days.iso(day), System.GREGORIAN)
                note = gettext("Read as a spreadsheet’s serial number for %(date)s.") % {
                    "date": days.iso(day)
                }
                return self._result(answer, [note])._replace(is_serial=True)
            if self._rules.holds_years and (alone := year_alone(cell)):
                return self._convert_year(cell, *alone)
            return self._convert_text(cell)
        except Refusal as refusal:
            return Result(note=say(refusal.phrase))

    def _convert_date_cell(self, cell: DateCell) -> Result:
        def convert(text: str) -> Result:
            if isinstance(cell, EarlyDateCell):
                return self._convert_text(text)
            return self._result(self._answer(text, System.GREGORIAN), [])

        is_swapped, month, day = self._column.options.is_swapped, cell[5:7], cell[8:10]
        if not (is_swapped or self._rules.looks_half_swapped) or int(day) > 12 or day == month:
            return convert(cell)
        other = f"{cell[:5]}{day}-{month}"
        if is_swapped:
            return convert(other + cell[10:])
        doubt = gettext("A spreadsheet may have swapped its day and month. It would then be %(date)s.")
        return convert(cell).doubted(doubt % {"date": f"{say(other)} ({convert(other).in_words})"})

    def _convert_year(self, cell: str, year: int, era: str) -> Result:
        rules = self._rules
        is_short = year < 100
        if is_short and rules.first_year:
            year = rules.first_year + (year - rules.first_year) % 100
        system = rules.system if rules.is_calendar_stated else None
        if system and not era and (seen := contrary_to_year(system, year)) is System.GREGORIAN:
            raise _looks_otherwise(str(year), seen, system)
        era = era or _ERAS[system or likely_system(year)]
        answer = self._answer(f"{year:04} {era}" if rules.first_year else f"{year} {era}", system, cell)
        return self._result(answer, [], spell_out=is_short or not system)._replace(has_short_year=is_short)

    def _convert_text(self, cell: str) -> Result:
        rules = self._rules
        if self._column.is_in_parts and MISSING_PART in cell:
            raise Refusal(_NOT_ONE_DAY, value=cell)
        in_full = rules.in_full(cell)
        text = in_full or cell
        numbers = numbers_in(text)
        doubts = self._check_numbers(cell, numbers) if numbers and not numbers.has_short_year else []
        if rules.has_both_orders and rules.is_day_first is None and numbers and numbers.fits_both_orders:
            return Result(note=gettext(NEEDS["order"]), needs="order")
        try:
            answer = self._answer(self._year_first(text, numbers), self._system_of(numbers), quoted=cell)
        except NoClearReading as unclear:
            needs = self._needed_for(unclear)
            note = f"{say(unclear.phrase)} {needs and gettext(NEEDS[needs])}"
            return Result(note=note.strip(), needs=needs)
        if answer.found.typed is System.SOLAR_HIJRI and _is_bare(text) and not self._system_of(numbers):
            # One cell does not make itself Solar Hijri in a column that is not.
            answer = self._answer(text, System.HIJRI)
        if numbers and numbers.fits_both_orders and (order_doubt := self._doubt_of_order(cell)):
            doubts.append(order_doubt)
        if in_full and not self._column.options.century:
            doubt = gettext("Its two-digit year was taken to be in the hundred years from %(first)s.")
            doubts.append(doubt % {"first": rules.first_year})
        usual = rules.system if rules.is_calendar_stated else rules.usual_system
        is_unusual = usual not in (None, answer.found.typed) and not answer.found.reading.beside
        result = self._result(answer, doubts, spell_out=bool(doubts or is_unusual))
        return result._replace(has_short_year=True) if in_full else result

    def _doubt_of_order(self, cell: str) -> str:
        """Return why the column does not settle a date whose day and month could change places."""
        rules = self._rules
        if rules.deciding_row:
            doubt = gettext("Only one row, row %(row)s, decided whether the day or the month comes first.")
            return doubt % {"row": rules.deciding_row}
        if rules.has_both_orders:
            return gettext("Other rows of this column have the day and the month in the other order.")
        if rules.order_evidence is Evidence.LANGUAGE:
            return gettext("No row shows whether the day or the month comes first.")
        if rules.usual_separator and separator_of(cell) != rules.usual_separator:
            return gettext(
                "It is written unlike the other rows, so its day and month may be in another order."
            )
        return ""

    def _check_numbers(self, cell: str, numbers: Numbers) -> list[str]:
        """Refuse a date that is at odds with its column, or return the notes on a doubtful one."""
        rules, notes, year = self._rules, [], numbers.year
        named = rules.system if rules.is_calendar_stated else None
        if named and (seen := contrary_to_year(named, year)):
            objection = _looks_otherwise(cell, seen, named)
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
            return "order"
        is_short_year = not any(reading.is_likely for reading in readings)
        return "calendar" if is_short_year and not self._rules.first_year else ""

    def _answer(self, text: str, system: System | None, quoted: str = "") -> Answer:
        """Convert a text. A refusal quotes what the clerk wrote, if that is given, and not our rewriting."""
        choices = self._choices
        writer = WriterHints(
            system, None, choices.language, choices.location.country, self._rules.is_day_first
        )
        try:
            # A list is not about now, so "today" and "1 Ramadan" are refused.
            answer = convert_text(
                text, self._calendar, self._today, writer, events=choices.events, needs_year=True
            )
        except Refusal as refusal:
            if quoted not in ("", text) and "value" in refusal.phrase.values:
                refusal.phrase.values["value"] = Verbatim(quoted)
            raise
        # Among whole dates, a year alone is likelier to be an unfinished one than a span.
        if answer.found.reading.whole_years and not self._rules.holds_years:
            raise Refusal(_NOT_ONE_DAY, value=text)
        return answer

    def _result(self, answer: Answer, doubts: list[str], spell_out: bool = False) -> Result:
        found, typed = answer.found, self._calendar_of_cell(answer.found)
        target = self._target or (System.GREGORIAN if typed is System.HIJRI else System.HIJRI)
        notes = [*_reading_notes(answer, spell_out), *date_remarks(self._choices, answer), *doubts]
        if (found.typed is System.HIJRI) != (target is System.HIJRI):  # otherwise no method had a say
            notes += self._remarks_on_month(found)
        of_its_span = [read_as(found), *span_remarks(found)] if found.is_span and not spell_out else []
        is_doubtful = any(note not in of_its_span for note in notes)
        if found.typed is System.SOLAR_HIJRI and target is not System.GREGORIAN:
            notes.append(gettext("The Gregorian date is %(date)s.") % {"date": days.iso(found.day)})
        if is_noteworthy(found.month) and (found.typed is System.HIJRI) != (target is System.HIJRI):
            notes.append(sentence(status_label(found.month, self._today)))
            is_doubtful = is_doubtful or found.month.is_forecast
        date, in_words = _written_in(target, found)
        if found.last:
            last_date, last_in_words = _written_in(target, found.last)
            date, in_words = f"{date}/{last_date}", f"{in_words} – {last_in_words}"
        day = found.day if target is System.GREGORIAN and not found.last else None
        return Result(date, in_words, " ".join(notes), is_doubtful, day, typed)

    def _calendar_of_cell(self, found: Conversion) -> System:
        """Return the calendar that a cell was written in. One that gives two dates is in its column's."""
        is_hijri_column = (self._rules.system or self._rules.usual_system) is System.HIJRI
        return System.HIJRI if found.reading.beside and is_hijri_column else found.typed

    def _remarks_on_month(self, found: Conversion) -> list[str]:
        key = found.month.lunation, found.hijri.day == 30, is_arafah_or_eid(found.month, found.daytime)
        if key not in self._month_remarks:
            self._month_remarks[key] = month_remarks(self._choices, found)
        return self._month_remarks[key]


def _looks_otherwise(cell: str, seen: System, named: System) -> Refusal:
    names = {"seen": Phrase(CALENDAR_NAMES[seen]), "named": Phrase(CALENDAR_NAMES[named])}
    return Refusal(_OTHER_CALENDAR, value=cell, **names)


def _is_far_from(year: int, usual_year: int | None) -> bool:
    """Tell whether a year is centuries from the usual one, other than by being in another calendar."""
    if usual_year is None or abs(year - usual_year) <= _FAR_YEARS:
        return False
    return likely_system(year) is likely_system(usual_year)


def _is_bare(text: str) -> bool:
    return not any(map(str.isalpha, text))


def _reading_notes(answer: Answer, spell_out: bool) -> list[str]:
    found, notes = answer.found, []
    others = [each for each in answer.others if each.typed not in (found.typed, System.JULIAN)]
    if spell_out or others or not found.reading.is_whole_date or found.after_sunset:
        notes.append(read_as(found))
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
