"""The converter's page, which converts one typed date."""

from typing import Any

from django.http import HttpRequest, HttpResponse, QueryDict
from django.utils.translation import get_language_bidi

from calendar_app.answers import conversion, sums
from calendar_app.answers.calendars import main_methods
from calendar_app.answers.caveats import caveats
from calendar_app.answers.certainty import doubt_about, odds_sentence
from calendar_app.answers.conversion import OnlyElsewhere, in_words, read_as, reading_name, remarks
from calendar_app.answers.evenings import FIRST_DAY
from calendar_app.answers.feasts import Occasion
from calendar_app.answers.starts import eid_in_brief
from calendar_app.answers.sums import ages
from calendar_app.answers.yearly_dates import names_one_day, yearly_date
from calendar_app.language import dates as words
from calendar_app.language.digits import in_digits
from calendar_app.language.phrases import say
from calendar_app.pages import paths
from calendar_app.pages.frame import show
from calendar_app.pages.own_dates import link_that_adds
from calendar_app.pages.upload_form import upload_form
from calendar_app.reader.anniversaries import LONGEST_NAME
from calendar_app.reader.choices import Choices, encoded
from calendar_app.reader.date_query import WEEKDAYS, DateQuery, DifferenceQuery, SumQuery
from calendar_app.reader.parameters import Query, as_typed
from calendar_app.routes import page
from calendar_app.traffic.costs import MODERATE
from hijrical.engine import days
from hijrical.engine.dates import HijriDate
from hijrical.engine.methods.method import Method
from hijrical.engine.text import Refusal
from hijrical.typed_dates import Answer, Conversion, NoClearReading, System
from hijrical.typed_dates.whole_dates import SOLAR_HIJRI_YEARS, likely_system

_SUM_FIELDS = ("add_to", "years", "months", "days", "from", "to", "calendar")


class ConverterQuery(Query):
    date = as_typed()
    calendar = as_typed()
    weekday = as_typed()
    after_sunset = as_typed()


@page(lambda asked: MODERATE.if_near(typed=asked.date))
def convert(request: HttpRequest, choices: Choices, asked: ConverterQuery) -> HttpResponse:
    typed = vars(asked)
    context: dict[str, Any] = {
        "typed": typed,
        "weekdays": list(enumerate(WEEKDAYS)),
        "upload": upload_form(choices),
    }
    if sum_asked := _sum(request, choices):
        return show(
            request, choices, "convert.html", context | {"sum": sum_asked}, 400 if sum_asked["error"] else 200
        )
    if typed["date"]:
        try:
            context |= _answer(choices, conversion.convert(choices, DateQuery(request.GET).question))
        except NoClearReading as doubt:
            context["offers"] = [_offer(choices, option) for option in doubt.options]
        except OnlyElsewhere as lack:
            context["error"] = say(lack.missing)
            context["elsewhere"] = [
                (method, choices.query_for(method.id, **typed)) for method in lack.methods
            ]
        except Refusal as refusal:
            context["error"] = say(refusal.phrase)
    return show(request, choices, "convert.html", context, 400 if "error" in context else 200)


def _sum(request: HttpRequest, choices: Choices) -> dict[str, Any] | None:
    """Return the answer to whichever form of sums was sent, if either was."""
    query = request.GET
    found: dict[str, Any] = dict.fromkeys(("error", "offers", "addition", "difference"))
    try:
        if "add_to" in query:
            asked = {name: query.get(name, "") for name in _SUM_FIELDS} | {"date": query.get("add_to", "")}
            found["addition"] = sums.add(choices, SumQuery(QueryDict(encoded(list(asked.items())))))
            found["read_as"] = sums.how_it_was_read(found["addition"].start)
        elif "from" in query:
            found["difference"] = sums.difference(choices, DifferenceQuery(query))
        else:
            return None
    except sums.UnclearDate as doubt:
        found["offers"] = [_offer_for_sum(choices, query, doubt.text, option) for option in doubt.options]
    except Refusal as refusal:
        found["error"] = say(refusal.phrase)
    return found


def _offer_for_sum(choices: Choices, query: QueryDict, unclear: str, option: Conversion) -> tuple[str, str]:
    """Return a reading's name, and the same sum with that date written so that it has no other reading."""
    # The calendar is said in the text, since the field `calendar` would bear on the sum's other date too.
    date = days.iso(option.day) + (" Gregorian" if days.to_gregorian(option.day).year < 1700 else "")
    if option.typed is System.HIJRI:
        date = f"{option.hijri.isoformat()} AH"
    elif option.after_sunset:
        date += " evening"
    asked = {name: query.get(name, "").strip() for name in _SUM_FIELDS if name in query}
    asked[next(name for name in ("add_to", "from", "to") if asked.get(name) == unclear)] = date
    return reading_name(option), choices.query_with(**asked)


def _offer(choices: Choices, option: Conversion) -> tuple[str, str]:
    """Return a reading's name, and a query for it that can be read no other way."""
    system = option.typed if option.typed in (System.HIJRI, System.JULIAN) else System.GREGORIAN
    solar = days.to_julian(option.day) if system is System.JULIAN else days.to_gregorian(option.day)
    date = option.hijri if system is System.HIJRI else solar
    asked = {"date": date.isoformat(), "after_sunset": "1" if option.after_sunset else ""}
    # The form would keep the calendar for the next date, so it is named only where the year could mislead.
    if system is not likely_system(date.year) or date.year < SOLAR_HIJRI_YEARS.stop:
        asked["calendar"] = system
    name = reading_name(option)
    if option.typed is not System.GREGORIAN:
        name += f" · {words.long_date(option.day)}"
    if option.reading.whole_years:
        name, asked = reading_name(option), {"date": option.reading.years_text, "calendar": option.typed}
    return name, choices.query_with(**{key: value for key, value in asked.items() if value})


def _answer(choices: Choices, answer: Answer) -> dict[str, Any]:
    found, said = answer.found, remarks(choices, answer)
    about_others = caveats(choices, found.month.days, found.month.lunation, main_methods(choices)[1:])
    others = conversion.under_other_methods(choices, found)
    has_pages = not found.is_span and found.day >= FIRST_DAY and found.month.days.stop <= days.LAST_CIVIL_DAY
    return {
        "found": found,
        "read_as": read_as(found),
        "doubt": found.typed is not System.HIJRI and doubt_about(choices, found.daytime),
        "odds": found.typed is System.HIJRI and odds_sentence(found.day, found.candidates),
        "eid": _eid(found),
        "also": [_offer(choices, other) for other in answer.others],
        "ages": ages(choices, found),
        "weekday": words.weekday_name(days.weekday(found.day)),
        "julian": words.solar_date(days.to_julian(found.day)),
        "others": [(method, in_words(other)) for method, other in others],
        "day_path": has_pages and paths.day(found.day),
        "to_my_dates": names_one_day(found) and _link_to_keep(choices, found),
        "notices": said,
        "in_most_documents": _in_most_documents(choices, found, others),
        "other_notices": [each for each in about_others if each not in said],
    }


def _link_to_keep(choices: Choices, found: Conversion) -> str:
    """Return the link that adds a date to the reader's own. It is its own name until they give another."""
    name = in_digits(reading_name(found), choices.digits, get_language_bidi())[:LONGEST_NAME]
    return link_that_adds(choices, [yearly_date(found) | {"name": name}]) + "&rename"


def _eid(found: Conversion) -> str:
    """Return a line on the Eid, for day 1 of Shawwal or Dhu al-Hijjah."""
    occasion = Occasion(found.month)
    if not occasion.is_eid or found.hijri.day != 1 or found.is_span:
        return ""
    if occasion.day != found.day:
        return eid_in_brief(found.month)
    return "" if found.month.is_forecast else occasion.name  # a forecast's remark names it


def _in_most_documents(
    choices: Choices, found: Conversion, others: list[tuple[Method, HijriDate | int | None]]
) -> tuple[str, str] | None:
    """Return Umm al-Qura's answer and method id, if it differs from that of a method that nobody chose."""
    umm_al_qura = choices.directory.built_in("umm-al-qura")
    own = found.day if found.typed is System.HIJRI else found.hijri
    theirs = dict(others).get(umm_al_qura, own)
    was_in_use = umm_al_qura.first_use is None or found.hijri.lunation >= umm_al_qura.first_use.lunation
    if choices.has_chosen_method or found.is_span or theirs == own or not was_in_use:
        return None
    return in_words(theirs), umm_al_qura.id
