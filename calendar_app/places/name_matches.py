"""Match one name against the city index: whole, as a prefix, with a typo, or written short as `KL`."""

import re
from collections.abc import Sequence
from functools import cache

from rapidfuzz import process
from rapidfuzz.distance import OSA

from calendar_app.places.areas import is_country
from calendar_app.places.city_index import rows, slots
from calendar_app.places.name_keys import fold, fold_words

# Weights are 100 for each power of ten in the population; see `city_index_builder`.
PROMINENT_WEIGHT = 600
WHOLE_NAME_BONUS = 200
_TYPO_PENALTY = 200

_LAST_CHARACTER = chr(0x10FFFF)
_SAINT = re.compile(r"^\s*(?:st|saint)[.\s-]+(?=\w)", re.IGNORECASE)
_ARABIC_LETTER = re.compile(r"[\u0621-\u06d3]")

Scores = dict[int, int]  # by GeoNames id


def areas_named(name: str, unfinished: bool = False) -> list[str]:
    """Return the codes of the areas called `name`. With `unfinished`, it may be only a prefix."""
    if not (key := fold(name)):
        return []
    last_key = key + _LAST_CHARACTER if unfinished else key
    return [
        code for (code,) in rows("SELECT DISTINCT code FROM areas WHERE key BETWEEN ? AND ?", [key, last_key])
    ]


def cities_named(name: str, areas: list[str] | None, limit: int, whole_names_only: bool = False) -> Scores:
    """Return the scores of the best cities called `name`, within `areas`, or anywhere if that is None."""
    scores: Scores = {}
    if areas == []:
        return scores
    for key in _keys_for_name(name):
        whole = _best_in_key_range("names", key, key, areas, limit)
        keep_best(scores, {city_id: weight + WHOLE_NAME_BONUS for city_id, weight in whole.items()})
        if not whole_names_only:
            # A short prefix matches a great many names, but then the best are all in the smaller table.
            by_prefix = _best_in_key_range("prominent_names", key, key + _LAST_CHARACTER, areas, limit)
            if len(by_prefix) < limit:
                by_prefix = _best_in_key_range("names", key, key + _LAST_CHARACTER, areas, limit)
            keep_best(scores, by_prefix)
    return scores


def is_called(city_id: int, name: str) -> bool:
    """Return whether `name` is one of the city's names, whole."""
    return any(
        rows("SELECT 1 FROM names WHERE key = ? AND city = ?", [key, city_id]) for key in _keys_for_name(name)
    )


def district_called(city_id: int, name: str) -> str:
    """Return the name of the district that `name` means and that the city is chief town of, or ""."""
    districts = dict(rows("SELECT key, name FROM districts WHERE city = ?", [city_id]))
    return next((districts[key] for key in sorted(_keys_for_name(name)) if key in districts), "")


def _keys_for_name(name: str) -> set[str]:
    key = fold(name)
    if _SAINT.match(name):
        return {fold(_SAINT.sub(saint, name)) for saint in ("st", "saint")}
    if len(key) > 2 and _ARABIC_LETTER.match(key):
        return {key, "ال" + key}  # the article is often left out
    return {key} if key else set()


def _best_in_key_range(
    table: str, first_key: str, last_key: str, areas: list[str] | None, limit: int
) -> Scores:
    conditions, values = "key BETWEEN ? AND ?", [first_key, last_key]
    if areas:
        countries = sorted({area[:2] for area in areas})
        conditions += (
            f" AND country IN ({slots(len(countries))}) AND (country IN ({slots(len(areas))})"
            f" OR (SELECT country || '.' || region FROM cities WHERE id = city) IN ({slots(len(areas))}))"
        )
        values += [*countries, *areas, *areas]
    sql = f"SELECT city, max(weight) FROM {table} WHERE {conditions} GROUP BY city ORDER BY 2 DESC, 1 LIMIT ?"
    return dict(rows(sql, [*values, limit]))


def keep_best(scores: Scores, more: Scores) -> None:
    """Merge `more` into `scores`, keeping each city's higher score."""
    for city_id, score in more.items():
        scores[city_id] = max(score, scores.get(city_id, 0))


def chief_cities(areas: Sequence[str]) -> Scores:
    """Return the scores of the areas' largest cities and capitals. A capital outweighs any other city."""
    return dict(
        rows(f"SELECT city, weight + 300 * is_capital FROM chiefs WHERE area IN ({slots(len(areas))})", areas)
    )


def areas_spelt_out(name: str) -> list[str]:
    """Return the codes of the areas called `name`, counting an abbreviation only if it is in capitals.

    Typed alone, `in` or `pak` is the start of a city's name, while `IN` or `PAK` is a country's code.
    """
    found = rows("SELECT code, is_short FROM areas WHERE key = ?", [fold(name)])
    return [code for code, is_short in found if not is_short or name.isupper()]


def cities_misspelt(name: str, areas: list[str] | None, limit: int) -> Scores:
    """Return the scores of the cities whose names are a typo or two away from `name`.

    A large city is found wherever the typo is. For any other, the first two letters must be right.
    """
    key, scores = fold(name), Scores()
    most = _typos_allowed(key)
    if not most:
        return scores
    [(same_start,)] = rows(
        "SELECT group_concat(key, ' ') FROM names WHERE key BETWEEN ? AND ? AND abs(length(key) - ?) <= ?",
        [key[:2], key[:2] + _LAST_CHARACTER, len(key), most],
    )
    keys = {*(same_start or "").split(), *_keys_near_length("prominent_names", len(key), most)}
    for near, typos in _similar_keys(key, keys):
        found = _best_in_key_range("names", near, near, areas, limit)
        keep_best(
            scores,
            {city: weight + WHOLE_NAME_BONUS - _TYPO_PENALTY * typos for city, weight in found.items()},
        )
    return scores


def areas_misspelt(name: str) -> list[str]:
    """Return the codes of the countries whose names are close to `name`, or else of such regions.

    One typo is allowed, or two in a long name.
    """
    key = fold(name)
    similar = _similar_keys(key, set(_keys_near_length("areas", len(key), 2)))
    near = [each for each, typos in similar if typos < 2 or len(key) > 8]
    found = [code for each in near[:3] for code in areas_spelt_out(each)]
    return [code for code in found if is_country(code)] or found


def _typos_allowed(key: str) -> int:
    letters = len(key.removeprefix("ال"))  # so many names share the article that it tells none apart
    if len(key) < 4:
        return 0
    return 1 if letters < 7 else 2


def _similar_keys(key: str, keys: set[str]) -> list[tuple[str, int]]:
    """Return the keys that are close to `key`, each with its number of typos, closest first."""
    found = process.extract(
        key, list(keys), scorer=OSA.distance, score_cutoff=_typos_allowed(key), limit=None
    )
    closest_first = sorted((int(typos), near) for near, typos, _ in found)
    return [(near, typos) for typos, near in closest_first[:200]]


def _keys_near_length(table: str, length: int, leeway: int) -> list[str]:
    by_length = _keys_by_length(table)
    return " ".join(by_length.get(each, "") for each in range(length - leeway, length + leeway + 1)).split()


@cache
def _keys_by_length(table: str) -> dict[int, str]:
    """Return a table's keys by their length, joined by spaces, which takes a tenth of the memory of lists."""
    return dict(rows(f"SELECT length(key), group_concat(key, ' ') FROM {table} GROUP BY 1", []))


_PIECE = re.compile(r"([^\s.'’/-]+)([.'’/-]?)\s*")
_MARKED_SHORT = re.compile(r"(?<!\w)\w{1,3}[.'’/]\s*\w")
_MAX_PIECES = 5
_MAX_SHORT_LETTERS = 3


def is_marked_short(name: str) -> bool:
    """Return whether a dot, apostrophe or slash follows the first few letters of a word."""
    return bool(_MARKED_SHORT.search(name))


def is_initials(name: str) -> bool:
    """Return whether a name is only a few capitals, as `KL` and `D.I.K.` are."""
    return name.isupper() and 2 <= len(fold(name)) <= _MAX_SHORT_LETTERS


def cities_shortened(name: str, areas: list[str] | None) -> Scores:
    """Return the scores of the cities that `name` could be short for, within `areas` unless that is None."""
    if not (pattern := _pattern(name)):
        return {}
    scores: Scores = {}
    for words, city, weight, area in rows(
        "SELECT words, city, weight, country || '.' || region FROM spaced_names JOIN cities ON id = city "
        "WHERE words GLOB ?",
        ["*".join(fold(name)) + "*"],  # every short form keeps its letters in order
    ):
        if (areas is None or area in areas or area[:2] in areas) and re.fullmatch(pattern, words):
            keep_best(scores, {city: weight})
    return scores


def _pattern(name: str) -> str:
    """Return a regular expression for the full names, folded word by word, or "" if nothing is short."""
    if is_initials(name):
        return " ".join(rf"{letter}\S*" for letter in fold(name))
    pieces = [(text, mark) for text, mark in _PIECE.findall(name) if fold(text)]
    if not 2 <= len(pieces) <= _MAX_PIECES or all(len(fold(text)) < 3 for text, _ in pieces):
        return ""
    parts = []
    for position, (text, mark) in enumerate(pieces, 1):
        key = fold(text)
        is_last = position == len(pieces)
        # Each letter of a short piece is taken at its first chance, so a failed match is quick.
        in_order = key[0] + "".join(f"[^ {letter}]*{letter}" for letter in key[1:]) + r"\S*"
        if len(key) > (1 if is_last and not mark else _MAX_SHORT_LETTERS):
            parts.append(key + " ?")
        elif mark:
            parts.append(in_order + " ?")  # the rest may be in the same word, as in K.Maraş
        elif text.isupper() and not name.isupper():
            parts.extend(rf"{letter}\S* ?" for letter in key)  # DG Khan
        else:
            parts.append(in_order + ("" if is_last else " "))
    is_anything_short = any(r"\S" in part for part in parts)
    return "".join(parts) if is_anything_short else ""


def blends(name: str) -> set[str]:
    """Return the keys made of the starts of a name's two words, as `jaksel` is of `Jakarta Selatan`.

    Indonesians shorten the names of their cities, districts and provinces in this way.
    """
    words = fold_words(name).split()
    if len(words) != 2:
        return set()
    return {words[0][:first] + words[1][:second] for first in (3, 4) for second in (2, 3, 4)}


def cities_blended(name: str) -> Scores:
    """Return the scores of the cities for which `name` is one of the `blends`."""
    return dict(rows("SELECT city, weight FROM blends WHERE key = ?", [fold(name)]))
