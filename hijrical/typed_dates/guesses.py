"""Everything that a text might mean: a date, part of one, an event, or one day in several calendars."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from hijrical.engine import days
from hijrical.engine.dates import lunation_of
from hijrical.engine.events import EVERY_EVENT
from hijrical.engine.sky import mean_moon
from hijrical.engine.text import N_, Refusal
from hijrical.typed_dates import refusals
from hijrical.typed_dates.guess import LAST_DAY, WHOLE_MONTH, Guess, Writer
from hijrical.typed_dates.reading import Reading, System
from hijrical.typed_dates.refusals import refusal
from hijrical.typed_dates.scanning import Number, Parts, Scanned, Token, parts_of, scan
from hijrical.typed_dates.system_choice import likely_system, settled_system
from hijrical.typed_dates.vocabulary import Mark, Month, Months, Time
from hijrical.typed_dates.whole_dates import GREGORIAN_YEARS, is_gregorian_year, whole_dates

_CLOCK_TIME = N_("The time of day was left out. After sunset, the Hijri date is the next one.")
_DAYS_OF_A_FEAST = 4
_ANYONE = Writer()


def guesses(text: str, writer: Writer = _ANYONE) -> list[Guess]:
    """Raises `Refusal` if there is none."""
    scanned = scan(text)
    try:
        found = _of_one_date(text, scanned, scanned.tokens, writer)
    except Refusal:
        found = _of_several_calendars(text, scanned, writer) or _with_both_years(text, scanned, writer)
        if not found:
            raise
    if scanned.has_clock_time:
        for guess in found:
            guess.notes += (_CLOCK_TIME,)
    return found


def _of_one_date(text: str, scanned: Scanned, tokens: tuple[Token, ...], writer: Writer) -> list[Guess]:
    parts = parts_of(tokens, text)
    if any(isinstance(field, Month) and field.of is Months.BENGALI for field in parts.fields):
        raise refusal(refusals.BENGALI_CALENDAR, text)
    has_month = Month in map(type, parts.fields)
    if parts.occasion and not has_month and len(parts.fields) < 3:
        found = list(_of_an_event(text, parts, writer))
    elif not parts.fields and (parts.relative or parts.time is Time.NIGHT) and not parts.is_last_day:
        found = [
            Guess(
                System.GREGORIAN,
                weekday=parts.weekday,
                days_later=parts.relative.days if parts.relative else 0,
            )
        ]
    elif len(parts.fields) == 3 or (len(parts.fields) == 1 and not has_month):
        if parts.is_last_day:
            raise refusal(refusals.NOT_A_DATE, text)
        found = whole_dates(text, scanned, parts, writer)
    else:
        found = [_of_part_of_a_date(text, parts, writer)]
    if not found:
        raise refusal(refusals.SHORT_YEAR, text)
    for guess in found if parts.time else ():
        if guess.month and guess.day == WHOLE_MONTH:
            raise refusal(refusals.NOT_A_DATE, text)
        guess.time = parts.time
    if parts.occasion and found[0].month:
        _check_event(text, parts, found)
    return found


def _check_event(text: str, parts: Parts, found: list[Guess]) -> None:
    """An event beside a date only labels it. Beside less than a date, it could change its sense."""
    assert parts.occasion
    months = {EVERY_EVENT[each].month for each in parts.occasion.event_ids}
    for guess in found:
        if guess.day <= 0 or (guess.system is System.HIJRI and guess.month not in months):
            raise refusal(refusals.NOT_A_DATE, text)
        if all(EVERY_EVENT[each].is_night for each in parts.occasion.event_ids):
            guess.time = guess.time or Time.NIGHT


def _of_an_event(text: str, parts: Parts, writer: Writer) -> Iterator[Guess]:
    assert parts.occasion
    numbers = [field for field in parts.fields if isinstance(field, Number)]
    years = [number.value for number in numbers if number.is_full_year]
    counts = [number.value for number in numbers if not number.is_full_year]
    is_feast = all(each.startswith("eid-al-") for each in parts.occasion.event_ids)
    if (
        len(years) > 1
        or parts.is_last_day
        or counts not in ([], *([n + 1] for n in range(_DAYS_OF_A_FEAST * is_feast)))
    ):
        raise refusal(refusals.SHORT_YEAR if counts and not years else refusals.NOT_A_DATE, text)
    year = years[0] if years else None
    for event_id in parts.occasion.event_ids:
        yield Guess(
            System.HIJRI,
            year,
            weekday=parts.weekday,
            in_gregorian_year=year is not None and is_gregorian_year(year, parts, writer),
            event_id=event_id,
            days_later=counts[0] - 1 if counts else 0,
        )


def _of_part_of_a_date(text: str, parts: Parts, writer: Writer) -> Guess:
    """A month, perhaps with its year or a day."""
    month = next((field for field in parts.fields if isinstance(field, Month)), None)
    numbers = sorted(
        (f for f in parts.fields if isinstance(f, Number)), key=lambda number: number.is_full_year
    )
    year = numbers.pop().value if numbers and numbers[-1].is_full_year else None
    if month is None and year and len(numbers) == 1 and not numbers[0].is_ordinal and year >= 1000:
        number = numbers.pop().value
    elif month and len(parts.fields) <= 2 and len(numbers) + parts.is_last_day <= 1:
        number = month.number
    else:
        raise refusal(refusals.NOT_A_DATE, text)
    day = LAST_DAY if parts.is_last_day else numbers[0].value if numbers else WHOLE_MONTH
    if numbers and not 1 <= day <= 31:
        raise refusal(refusals.SHORT_YEAR, text)
    if day == WHOLE_MONTH and parts.weekday is not None:
        raise refusal(refusals.NOT_A_DATE, text)
    if year and month and month.of is Months.HIJRI and is_gregorian_year(year, parts, writer):
        return Guess(System.HIJRI, year, number, day, parts.weekday, in_gregorian_year=True)
    system = settled_system(text, parts, writer.system or writer.needed) or likely_system(year or 0)
    Reading(system, 1 if year is None else year, number, 1)
    return Guess(system, year, number, day, parts.weekday)


def _of_several_calendars(text: str, scanned: Scanned, writer: Writer) -> list[Guess]:
    """The civil date, with the Hijri one beside it. They must be checked against each other."""
    if sum(isinstance(token, Number | Month) for token in scanned.tokens) not in range(4, 10):
        return []
    for dates in _splits(text, scanned, scanned.tokens, writer._replace(system=None, needed=None), 3):
        hijri = [date for date in dates if date and date[0].system is System.HIJRI]
        civil = [date for date in dates if date and date[0].system is not System.HIJRI]
        civil.sort(key=lambda date: (date[0].year is None, date[0].system is not System.GREGORIAN))
        if len(hijri) > 1 or len(dates) < 2 or not any(date[0].year for date in hijri + civil):
            continue
        if not civil:
            return hijri[0]
        if found := _agreeing(civil):
            weekday = next((date[0].weekday for date in hijri + civil if date[0].weekday is not None), None)
            beside = tuple(replace(guess, weekday=None) for date in hijri for guess in date)
            time = next((date[0].time for date in hijri + civil if date[0].time), None)
            time = Time.EVENING if time else None
            return [replace(guess, weekday=weekday, beside=beside, time=time, notes=()) for guess in found]
    return []


def _with_both_years(text: str, scanned: Scanned, writer: Writer) -> list[Guess]:
    """In "Ramadan 1447/2026" the Gregorian year only confirms the other, so it must agree."""
    years = [each for each in scanned.tokens if isinstance(each, Number) and each.value in GREGORIAN_YEARS]
    rest = tuple(each for each in scanned.tokens if each not in years and each is not Mark.COMMON_ERA)

    def agrees(guess: Guess) -> bool:
        month = EVERY_EVENT[guess.event_id].month if guess.event_id else guess.month
        if guess.system is not System.HIJRI or not guess.year:
            return False
        new_moon = round(float(mean_moon.instant_of(lunation_of(guess.year, month))))
        return years[0].value in (days.to_gregorian(new_moon + offset).year for offset in (0, 32))

    with suppress(Refusal):
        if len(years) == 1:
            return [
                guess
                for guess in _of_one_date(text, scanned, rest, writer)
                if guess.is_likely and agrees(guess)
            ]
    return []


def _agreeing(civil: list[list[Guess]]) -> list[Guess]:
    """The guesses at the first date that every other civil date confirms."""
    first, *others = civil
    if not others:
        return [guess for guess in first if guess.system is not System.HIJRI]
    if len({date[0].system for date in civil}) < len(civil):
        return []  # a span of days
    confirmed = [
        {guess.reading.jdn for guess in date if guess.is_whole_date and guess.system is not System.HIJRI}
        for date in others
    ]
    return [
        replace(guess, is_likely=True)
        for guess in first
        if guess.is_whole_date
        and guess.system is not System.HIJRI
        and all(not each or guess.reading.jdn in each for each in confirmed)
    ]


def _splits(
    text: str, scanned: Scanned, tokens: tuple[Token, ...], writer: Writer, most: int
) -> Iterator[list[list[Guess]]]:
    """Each way to cut the tokens into up to `most` dates, the longest first. A Bengali one gives no guess."""
    for cut in range(len(tokens), 1, -1):
        fields = [token for token in tokens[:cut] if isinstance(token, Number | Month)]
        if len(fields) not in (2, 3) or (cut < len(tokens) and most == 1):
            continue
        with suppress(Refusal):
            is_bengali = any(isinstance(field, Month) and field.of is Months.BENGALI for field in fields)
            if is_bengali and (len(fields) < 3 or not isinstance(fields[1], Month)):
                continue
            date = [] if is_bengali else _of_one_date(text, scanned, tokens[:cut], writer)
            if any(guess.day <= 0 or guess.in_gregorian_year for guess in date):
                continue
            date.sort(key=lambda guess: not guess.is_likely)
            if len(date) > 1 and date[0].notes and date[0].system is System.HIJRI:
                date.sort(key=lambda guess: guess.system is not System.GREGORIAN)  # no phone prints two dates
            for rest in _splits(text, scanned, tokens[cut:], writer, most - 1) if tokens[cut:] else [[]]:
                yield [date, *rest]
