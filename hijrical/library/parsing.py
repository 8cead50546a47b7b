"""Read a typed date for a program, which cannot be shown a choice of readings as a person can."""

from hijrical.engine import days
from hijrical.engine.calendar import Calendar
from hijrical.engine.events import events_of
from hijrical.engine.text import Refusal
from hijrical.library.values import DoubtfulDate
from hijrical.typed_dates import Conversion, NoClearReading, WriterHints, convert_text


def read_one_day(text: str, calendar: Calendar, today: int, day_first: bool | None) -> Conversion:
    """Return the one day that a text names, or raise `ValueError`."""
    if not isinstance(text, str):
        raise ValueError(f"{text!r} is not text.")
    writer = WriterHints(is_day_first=day_first)
    try:
        answer = convert_text(text, calendar, today, writer, events=events_of(calendar.method))
    except NoClearReading as doubt:
        raise _doubtful(str(doubt), doubt.options) from None
    except Refusal as refusal:
        # Not every refusal can be unpickled, and one that cannot hangs a pool of processes.
        raise ValueError(str(refusal)) from None
    found = answer.found
    if answer.is_span:
        if found.reading.third:
            raise ValueError(f"“{text}” names a third of a month, not one day.")
        raise ValueError(f"“{text}” names whole years, not one day. Give a day and a month too.")
    if rivals := [other for other in answer.others if other.reading.is_likely]:
        raise _doubtful(f"“{text}” could mean more than one day.", [found, *rivals])
    if written := answer.written_hijri:
        raise DoubtfulDate(
            f"“{text}” gives {written.format()}, but in this calendar its other date is {_described(found)}.",
            [found.hijri, written],
        )
    return found


def _doubtful(reason: str, options: list[Conversion]) -> DoubtfulDate:
    readings = "; ".join(map(_described, options))
    return DoubtfulDate(f"{reason} Readings: {readings}.", [option.hijri for option in options])


def _described(option: Conversion) -> str:
    return f"{option.hijri.format()} ({days.iso(option.day)})"
