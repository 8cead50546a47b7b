"""Format numbers, and translate the sentences that the engine returns as `Phrase` objects."""

from functools import cache, lru_cache
from typing import Any

from babel import Locale
from django.utils.translation import get_language, get_language_bidi, gettext

from calendar_app.language.dates import short_date, weekday_name
from calendar_app.language.digits import is_guarding, verbatim
from hijrical.engine.territories import REGION_NAMES
from hijrical.engine.text import DEGREES, N_, PERCENT, Country, Day, DayName, Figure, Phrase, Verbatim

_LEFT_TO_RIGHT, _END_ISOLATE = "\u2066", "\u2069"
_NUMBER = "%(number)s"
_DECIMAL_COMMA = ("fr", "id", "ru", "tr")


def say(value: Any) -> str:
    """Return a `Phrase`, or any value that one can hold, as plain text in the reader's language."""
    return _said(value, get_language())  # asked for once, since Django's look-up is slow


def _said(value: Any, language: str | None) -> str:
    if isinstance(value, Phrase):
        return _translated_phrase(value, language, is_guarding())
    if isinstance(value, Figure):
        if value.unit == PERCENT and not value.decimals:
            return percent(value.value / 100)
        return figure(value.value, value.decimals, value.unit, language)
    if isinstance(value, Day):
        return short_date(value.jdn)
    if isinstance(value, DayName):
        return weekday_name(value.weekday)
    if isinstance(value, Country):
        return country_name(value.code)
    if type(value) is tuple:
        return listed([_said(item, language) for item in value])
    text = str(value)
    shown = left_to_right(text) if text.isascii() and not text.isdigit() else text
    return verbatim(shown) if isinstance(value, Verbatim) else shown


@lru_cache(maxsize=4096)
def _translated_phrase(phrase: Phrase, language: str | None, _is_guarding: bool) -> str:
    """Translate a phrase and fill in its values.

    This is cached because the engine reuses the phrases that are the same for every reader.
    """
    slots = {name: _said(slot, language) for name, slot in phrase.values.items()}
    return _translated(phrase.template, language) % slots


def translated(message: str) -> str:
    """Return what `gettext` does, from a cache, since a page has hundreds and Django's look-up is slow."""
    return _translated(message, get_language())


@lru_cache(maxsize=8192)
def _translated(message: str, _language: str | None) -> str:
    return gettext(message)


def country_name(code: str) -> str:
    """Return the name of a country, or of a region with a calendar of its own."""
    if code in REGION_NAMES:
        return gettext(REGION_NAMES[code])
    return _country_names(get_language()).get(code, code)


@cache
def _country_names(language: str) -> dict[str, str]:
    return dict(Locale.parse(language).territories)


def sentence(clause: str) -> str:
    return translated(N_("%(clause)s.")) % {"clause": capitalised(clause)}


def capitalised(text: str) -> str:
    first = "İ" if text[:1] == "i" and get_language() == "tr" else text[:1].upper()
    return first + text[1:]


def figure(value: float, decimals: int = 0, unit: str = "", language: str | None = None) -> str:
    """Return a number with its unit, in the reader's language and never as a negative zero."""
    language = language or get_language()
    number = with_local_marks(f"{round(value, decimals) + 0.0:.{decimals}f}", language)
    return _figure_pattern(unit, language) % {"number": number}


@cache
def _figure_pattern(unit: str, _language: str) -> str:
    pattern = gettext(unit) if unit else _NUMBER
    if " " in pattern:  # a unit that is a word follows the sentence's direction, and stays on its line
        return pattern.replace(" ", "\u00a0").replace(_NUMBER, left_to_right(_NUMBER))
    return left_to_right(pattern)


def with_local_marks(numbers: str, language: str | None = None) -> str:
    """Return the text with true minus signs, and with decimal commas if the language uses them."""
    numbers = numbers.replace("-", "−")
    return numbers.replace(".", ",") if (language or get_language()) in _DECIMAL_COMMA else numbers


def degrees(value: float, decimals: int = 1) -> str:
    return figure(value, decimals, DEGREES)


def percent(share: float) -> str:
    """Return a share from 0 to 1 as a percentage. Only exactly 0 or 1 is shown as 0% or 100%."""
    if 0 < share < 0.01:
        return gettext("under %(share)s") % {"share": figure(1, 0, PERCENT)}
    if 0.99 < share < 1:
        return gettext("over %(share)s") % {"share": figure(99, 0, PERCENT)}
    return figure(100 * share, 0, PERCENT)


def listed(items: list[str]) -> str:
    """Join items as in "a, b and c"."""
    if len(items) < 2:
        return "".join(items)
    others = translated(N_(", ")).join(items[:-1])
    return translated(N_("%(others)s and %(last)s")) % {"others": others, "last": items[-1]}


def left_to_right(text: str) -> str:
    """Keep signs, coordinates and ISO dates in order inside right-to-left text."""
    return f"{_LEFT_TO_RIGHT}{text}{_END_ISOLATE}" if get_language_bidi() else text
