"""Convert a typed date, say how it was read, and say what to know before trusting the answer."""

from collections.abc import Callable
from itertools import islice

from django.utils.translation import gettext

from calendar_app.answers.calendars import calendar_for, main_methods
from calendar_app.answers.caveats import caveats
from calendar_app.answers.comparison import covering
from calendar_app.answers.feasts import Occasion
from calendar_app.answers.starts import announced_elsewhere, first_day_sentence, lead_sentence
from calendar_app.language import dates as words
from calendar_app.language.names import method_name
from calendar_app.language.phrases import listed
from calendar_app.reader.choices import Choices
from calendar_app.reader.date_query import DateQuestion
from hijrical.engine import days
from hijrical.engine.calendar import MissingDay, Month
from hijrical.engine.dates import HijriDate
from hijrical.engine.methods.method import Kind, Method
from hijrical.engine.text import N_, Phrase, Refusal
from hijrical.typed_dates import Answer, Conversion, System, WriterHints, convert_text
from hijrical.typed_dates.reading import WHOLE_MONTH

_METHODS_NAMED = 6


class OnlyElsewhere(Refusal):
    """The chosen method lacks the day 30 that was typed, but other methods have it."""

    def __init__(self, missing: Phrase, methods: list[Method]) -> None:
        super().__init__(
            N_("%(refusal)s It does exist under other methods, such as %(methods)s."),
            refusal=missing,
            methods=tuple(Phrase("%(name)s [%(id)s]", name=each.title, id=each.id) for each in methods),
        )
        self.missing, self.methods = missing, methods


def convert(choices: Choices, question: DateQuestion) -> Answer:
    """Convert a typed date in the reader's calendar. If it lacks that day, say which methods have it."""
    writer = WriterHints(question.system, question.needed, choices.language, choices.location.country)
    try:
        return convert_text(
            question.text,
            calendar_for(choices),
            choices.today,
            writer,
            events=choices.events,
            weekday=question.weekday,
            after_sunset=question.after_sunset,
            clock=choices.clock,
        )
    except MissingDay as missing:
        date = missing.date
        if not (others := methods_where(choices, date, lambda month: month.length >= date.day)):
            raise Refusal(
                N_("%(refusal)s No other method has it either."), refusal=missing.phrase
            ) from missing
        raise OnlyElsewhere(missing.phrase, others) from missing


def under_other_methods(choices: Choices, found: Conversion) -> list[tuple[Method, HijriDate | int | None]]:
    """Return what each well-known method makes of the typed date.

    That is a Hijri date for a civil day, a civil day for a Hijri date, or None if the month is too short.
    """
    others: list[tuple[Method, HijriDate | int | None]] = []
    well_known = choices.directory.well_known(choices.method, choices.location.territory)
    for method in covering(well_known[1:], found.hijri.year):
        calendar = calendar_for(choices, method)
        try:
            if found.typed is System.HIJRI:
                daytime = calendar.to_day(found.hijri)
                others.append((method, daytime - 1 if found.after_sunset else daytime))
            else:
                others.append((method, calendar.to_hijri(found.daytime)))
        except MissingDay:
            others.append((method, None))
        except Refusal:  # within days of the end of its range
            continue
    return others


def methods_where(choices: Choices, date: HijriDate, fits: Callable[[Month], bool]) -> list[Method]:
    """Return the first few methods under which the date's month passes the test `fits`."""
    methods = covering(list(dict.fromkeys([*main_methods(choices), *choices.directory.offered])), date.year)
    fitting = (each for each in methods if fits(calendar_for(choices, each).month(date.year, date.month)))
    return list(islice(fitting, _METHODS_NAMED))


def reading_name(found: Conversion) -> str:
    """Return the date in words as it was understood, in the calendar that it was typed in."""
    if found.last and found.reading.third:
        return f"{words.hijri_date(found.hijri)} – {words.hijri_date(found.last.hijri)}"
    if found.is_span:
        return _years_name(found)
    if found.typed is System.HIJRI:
        name = words.hijri_date(found.hijri)
        return gettext("the night of %(date)s") % {"date": name} if found.after_sunset else name
    if found.typed is System.JULIAN:
        name = gettext("%(date)s, Julian") % {"date": words.solar_date(days.to_julian(found.day))}
    elif found.typed is System.SOLAR_HIJRI:
        name = gettext("%(date)s, Solar Hijri") % {"date": words.solar_hijri_date(found.day)}
    else:
        name = words.long_date(found.day)
    return gettext("%(day)s, evening") % {"day": name} if found.after_sunset else name


def _years_name(found: Conversion) -> str:
    slots = {"years": found.reading.years_text}
    if found.typed is System.HIJRI:
        return gettext("the whole of %(years)s AH") % slots
    name = gettext("the whole of %(years)s") % slots
    if found.typed is System.JULIAN:
        return gettext("%(date)s, Julian") % {"date": name}
    return gettext("%(date)s, Solar Hijri") % {"date": name} if found.typed is System.SOLAR_HIJRI else name


def span_remarks(first: Conversion) -> list[str]:
    if not (last := first.last):
        return []

    def name(end: Conversion) -> str:
        return words.long_date(end.day) if first.typed is System.HIJRI else words.hijri_date(end.hijri)

    sentence = gettext("No day or month was given, so this is a span: from %(first)s to %(last)s.")
    if first.reading.third:
        sentence = gettext("That names a third of the month, so this is a span: from %(first)s to %(last)s.")
    said = [sentence % {"first": name(first), "last": name(last)}]
    if last.month.is_forecast:
        said.append(gettext("Its last day is a forecast."))
    return said


def read_as(found: Conversion) -> str:
    slots = {"date": reading_name(found), "year": found.reading.year}
    if found.reading.in_gregorian_year:
        return gettext("Read as %(date)s, which falls in %(year)s.") % slots
    return gettext("Read as %(date)s.") % slots


def in_words(answer: HijriDate | int | None) -> str:
    if answer is None:
        return gettext("That month has no such day")
    return words.hijri_date(answer) if isinstance(answer, HijriDate) else words.long_date(answer)


def reading_remarks(answer: Answer) -> list[str]:
    reading = answer.found.reading
    said = list(map(gettext, reading.notes))
    if twice := [other for other in answer.others if other.reading is reading]:
        sentence = gettext("It falls twice in that year: again on %(date)s.")
        said.append(sentence % {"date": words.long_date(twice[0].day)})
    if answer.found.last:
        said += span_remarks(answer.found)
    elif reading.month and reading.day == WHOLE_MONTH and not reading.event_id:
        said.append(gettext("No day was given, so this is the first of the month."))
    return said


def remarks(choices: Choices, answer: Answer) -> list[str]:
    """Return all that a reader should know before trusting a conversion."""
    return date_remarks(choices, answer) + month_remarks(choices, answer.found)


def date_remarks(choices: Choices, answer: Answer) -> list[str]:
    found, said = answer.found, reading_remarks(answer)
    if found.reading.names_umm_al_qura and choices.method is not choices.directory.built_in("umm-al-qura"):
        sentence = gettext("The text names the Umm al-Qura calendar, but “%(method)s” was used.")
        said.append(sentence % {"method": method_name(choices.method)})
    if answer.written_hijri:
        said.append(_disagreement(choices, found, answer.written_hijri))
    if found.hijri.day > found.month.length:
        said.append(
            gettext("“%(method)s” has no %(date)s. The weekday shows that the writer’s calendar differed.")
            % {"method": method_name(choices.method), "date": words.hijri_date(found.hijri)}
        )
    elif found.moved_days:
        said.append(
            gettext("The method gives %(date)s. The weekday shows that the writer’s calendar differed.")
            % {"date": words.long_date(found.daytime - found.moved_days)}
        )
    return said


def month_remarks(choices: Choices, found: Conversion) -> list[str]:
    """Return the remarks that a month's days share. Only its 30th, Arafah and Eid al-Adha have others."""
    said = forecast_notes(choices, found.daytime) if found.month.is_forecast else []
    if found.is_proleptic:
        said.append(
            gettext(
                "This date is proleptic: it counts today’s calendar backwards. Before 11 AH a month was "
                "sometimes added to the year, so the date used then may have been another."
            )
        )
    if choices.method.basis.kind is not Kind.ARITHMETIC:
        said += caveats(choices, found.month.days, found.month.lunation)
    return said


def forecast_notes(choices: Choices, daytime: int) -> list[str]:
    """Return what is known of the month's start that decides a day's date, if that is a forecast."""
    calendar = calendar_for(choices)
    month = calendar.month_of(daytime)
    if not month.is_forecast:
        return []
    if month.date_of(daytime).day == 30:  # that day exists only if the next month starts late
        following = calendar.months_touching(range(daytime, daytime + 2))[-1]
        month = following if following.is_forecast else month
    # Eid al-Adha's date would not answer someone who asks about another day of its month.
    is_about_the_start = Occasion(month).arafah is not None and not is_arafah_or_eid(month, daytime)
    said = first_day_sentence(choices, month) if is_about_the_start else lead_sentence(choices, month)
    return list(filter(None, (said, announced_elsewhere(choices, month))))


def is_arafah_or_eid(month: Month, day: int) -> bool:
    arafah = Occasion(month).arafah
    return arafah is not None and day in (arafah, arafah + 1)


def _disagreement(choices: Choices, found: Conversion, written: HijriDate) -> str:
    def agrees(month: Month) -> bool:
        return month.first_day + written.day - 1 == found.daytime and written.day <= month.length

    slots = {"method": method_name(choices.method), "date": words.hijri_date(written)}
    slots["methods"] = listed(list(map(method_name, methods_where(choices, written, agrees))))
    if slots["methods"]:
        return (
            gettext("Under “%(method)s” that day is not %(date)s. The two dates agree under %(methods)s.")
            % slots
        )
    return gettext("No method makes that day %(date)s, so one of the two dates may be a slip.") % slots
