"""Find a country by what someone typed: its name in any of the site's languages, a nickname, or its code."""

from functools import cache

from rapidfuzz import fuzz, process

from calendar_app.places import cities
from calendar_app.places.areas import country_names
from calendar_app.places.name_keys import fold, fold_words

MOST_FOUND = 6
_LEAST_LIKENESS = 80  # out of 100, which allows one wrong letter in five


def find_countries(typed: str) -> list[str]:
    """Return the codes of the countries that some text may mean, best first. Only those with a city count.

    A whole name wins, so "Niger" does not find Nigeria. Failing that, the text may begin a name or any word
    of one, as "saudi" does. Failing that, it may be a name with a slip in it.
    """
    if not (key := fold(typed.lower().strip().removeprefix("the "))):
        return []
    whole, from_each_word = _names()
    found = (
        whole.get(key)
        or [code for name, code in from_each_word if name.startswith(key)]
        or [code for name in _resembling(key) for code in whole[name]]
    )
    return [code for code in dict.fromkeys(found) if cities.largest_in(code)][:MOST_FOUND]


def _resembling(key: str) -> list[str]:
    close = process.extract(key, list(_names()[0]), scorer=fuzz.ratio, score_cutoff=_LEAST_LIKENESS)
    return [name for name, likeness, _ in close if likeness == close[0][1]]


@cache
def _names() -> tuple[dict[str, list[str]], list[tuple[str, str]]]:
    """Return the countries by each folded name, and those names from each word on, first words first."""
    whole: dict[str, list[str]] = {}
    endings = set()
    for name, code, is_abbreviation in country_names():
        whole.setdefault(fold(name), []).append(code)
        words = [] if is_abbreviation else fold_words(name).split()
        for start in range(len(words)):
            ending = "".join(words[start:])
            endings |= {(start, code, ending), (start, code, ending.removeprefix("ال"))}  # Arabic's "the"
    return whole, [(ending, code) for _, code, ending in sorted(endings)]
