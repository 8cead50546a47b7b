"""What a day, a month and a year might mean: in which order, which century and which calendar."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from hijrical.engine import days
from hijrical.engine.text import N_, Refusal
from hijrical.typed_dates.field_order import Order, possible_orders
from hijrical.typed_dates.guess import Guess, Writer
from hijrical.typed_dates.reading import System
from hijrical.typed_dates.scanning import Parts, Scanned
from hijrical.typed_dates.system_choice import likely_system, settled_system
from hijrical.typed_dates.vocabulary import Mark, Month, Months

# Beside a Hijri month, these are Gregorian. The site writes "AH" after a Hijri year that could be one.
GREGORIAN_YEARS = range(1800, 2201)

_PHONE_YEARS = range(1435, 1453)  # some phones print these with Gregorian month names
_LIVING_HIJRI_YEARS = range(1300, 1501)
_SOLAR_HIJRI_YEARS = range(1290, 1416)
_RUMI_YEARS = range(1256, 1342)
_CENTURIES = {System.HIJRI: (1400, 1300), System.SOLAR_HIJRI: (1400, 1300)}
_LATEST = {System.HIJRI: 1470, System.SOLAR_HIJRI: 1425}

_PHONE = N_("Some phones print Hijri dates with the names of Gregorian months.")
_RUMI = N_("This may be a date of the Ottoman Rumi calendar, whose years are 584 behind the Gregorian.")


def whole_dates(text: str, scanned: Scanned, parts: Parts, writer: Writer) -> list[Guess]:
    """Raises the first objection if no order gives a date."""
    found: list[Guess] = []
    objections = []
    for order in possible_orders(text, parts):
        try:
            for guess in _in_any_calendar(text, order, scanned, parts, writer):
                with suppress(*([] if guess.is_likely else [Refusal])):
                    found.append(guess if guess.in_gregorian_year else _checked(guess))
        except Refusal as objection:
            objections.append(objection)
    if not any(guess.is_likely for guess in found) and objections:
        raise objections[0]
    is_day_first = writer.is_day_first
    if is_day_first is None and (scanned.is_day_first or writer.language != "en"):
        is_day_first = True
    if (
        len(found) > 1
        and is_day_first is not None
        and len({g.is_month_first for g in found if g.is_likely}) > 1
    ):
        for guess in found:
            guess.is_likely &= guess.is_month_first is not is_day_first
    return found


def is_gregorian_year(year: int, parts: Parts, writer: Writer) -> bool:
    """Of a year beside a Hijri month or an event."""
    if Mark.HIJRI_ERA in parts.marks or writer.system is System.HIJRI:
        return False
    return year in GREGORIAN_YEARS or bool(parts.marks & {Mark.COMMON_ERA, Mark.GREGORIAN})


def full_years(year: int, system: System) -> list[int]:
    """What two digits may stand for, the latest first."""
    latest = _LATEST.get(system, 2050)
    return [century + year for century in _CENTURIES.get(system, (2000, 1900)) if century + year <= latest][
        :1
    ]


def _checked(guess: Guess) -> Guess:
    _ = guess.reading
    return guess


def _in_any_calendar(
    text: str, order: Order, scanned: Scanned, parts: Parts, writer: Writer
) -> Iterator[Guess]:
    named = next((field.of for field in parts.fields if isinstance(field, Month)), None)
    year = order.year

    def guess(system: System, is_likely: bool = True) -> Guess:
        return Guess(system, year, order.month, order.day, parts.weekday, is_likely, order.is_month_first)

    if (
        named is Months.HIJRI
        and is_gregorian_year(year, parts, writer)
        and writer.needed is not System.GREGORIAN
    ):
        _checked(replace(guess(System.HIJRI), year=1))
        yield replace(guess(System.HIJRI), in_gregorian_year=True)
        if not parts.marks:
            yield guess(System.HIJRI, is_likely=False)
        return
    wanted = writer.system or writer.needed
    says_hijri = (set(parts.marks), wanted) in (
        ({Mark.HIJRI_ERA}, None),
        ({Mark.HIJRI_ERA}, System.HIJRI),
        (set(), System.HIJRI),
    )
    if named is Months.COMMON and says_hijri and year in _LIVING_HIJRI_YEARS:
        yield replace(guess(System.HIJRI), notes=(_PHONE,))
        return
    system = settled_system(text, parts, wanted)
    if order.has_short_year:
        yield from _in_any_century(guess(system or System.GREGORIAN), named, system is None, scanned, parts)
    elif named is Months.OTTOMAN or Mark.RUMI in parts.marks:
        yield _as_rumi(guess(System.JULIAN)) if year < _RUMI_YEARS.stop else guess(System.GREGORIAN)
    elif year >= 1700 or writer.system or (parts.marks and system is not System.GREGORIAN):
        yield guess(system or likely_system(year))
    elif named is None and system is not System.GREGORIAN:
        yield from _bare_early_year(guess(System.HIJRI), text, writer)
    elif system is System.GREGORIAN:
        yield from _before_1700(
            guess(system), parts, is_open=named is Months.COMMON and not (wanted or parts.marks)
        )
    else:
        yield guess(system or System.HIJRI)


def _in_any_century(
    guess: Guess, named: Months | None, is_open: bool, scanned: Scanned, parts: Parts
) -> Iterator[Guess]:
    """Early Islamic history is dated with short years, so beside a Hijri month or an era they are whole."""
    year = guess.year or 0
    is_padded = any(
        not isinstance(field, Month) and field.digits == f"0{year}" for field in parts.fields[-1:]
    )
    is_whole = (
        bool(named and (parts.marks or (named is Months.HIJRI and not is_padded)))
        and not scanned.has_cut_year
    )
    is_whole &= guess.system is not System.SOLAR_HIJRI
    for system in (System.GREGORIAN, System.HIJRI) if is_open else (guess.system,):
        for full in full_years(year, system):
            if not is_whole or system is System.HIJRI:
                yield replace(guess, system=system, year=full, is_likely=scanned.has_cut_year)
    if is_whole or (parts.marks and not scanned.has_cut_year):
        yield replace(guess, is_likely=is_whole)


def _bare_early_year(guess: Guess, text: str, writer: Writer) -> Iterator[Guess]:
    """Numbers alone with a year before 1700 are Hijri, but Iran's own years look the same."""
    is_persian = (
        writer.language == "fa" or writer.country in ("IR", "AF") or any("۰" <= char <= "۹" for char in text)
    )
    if is_persian and guess.year in _SOLAR_HIJRI_YEARS and not writer.needed:
        is_solar = writer.language == "fa" or guess.day == 31
        guess.is_likely = not is_solar
        yield replace(guess, system=System.SOLAR_HIJRI, is_likely=is_solar)
    yield guess
    if not writer.needed and (guess.year or 0) > 622 and guess.year not in _LIVING_HIJRI_YEARS:
        yield replace(guess, system=System.GREGORIAN, is_likely=False)


def _before_1700(guess: Guess, parts: Parts, is_open: bool) -> Iterator[Guess]:
    year = guess.year or 0
    if is_open and year in _LIVING_HIJRI_YEARS and guess.day <= 30:
        guess.is_likely = year not in _PHONE_YEARS
        yield replace(guess, system=System.HIJRI, is_likely=year in _PHONE_YEARS, notes=(_PHONE,))
    if is_open and year in _RUMI_YEARS:
        guess.notes = (_RUMI,)
        yield replace(_as_rumi(guess), is_likely=False)
    yield guess
    if Mark.GREGORIAN not in parts.marks:
        yield replace(guess, system=System.JULIAN, is_likely=False, notes=())


def _as_rumi(guess: Guess) -> Guess:
    """Its year began in March and its days were Julian, until both changed in 1917."""
    year = guess.year or 0
    year += 584 + (guess.month < 3 and year < 1333)
    is_julian = days.from_julian(year, guess.month, guess.day) < days.from_julian(1917, 2, 16)
    return replace(guess, system=System.JULIAN if is_julian else System.GREGORIAN, year=year, notes=(_RUMI,))
