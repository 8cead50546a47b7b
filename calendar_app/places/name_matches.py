"""What one name matches in the city index: whole, as a beginning, or with a slip."""

import re
from collections.abc import Sequence
from functools import cache

from rapidfuzz import process
from rapidfuzz.distance import OSA

from calendar_app.places.city_index import rows, slots
from calendar_app.places.folding import fold

# Weights are 100 for each power of ten in the population; see `city_index_builder`.
PROMINENT_WEIGHT = 600
WHOLE_NAME_BONUS = 200
_SLIP_PENALTY = 200

_LAST_CHARACTER = chr(0x10FFFF)
_SAINT = re.compile(r"^\s*(?:st|saint)[.\s-]+(?=\w)", re.IGNORECASE)
_ARABIC_LETTER = re.compile(r"[\u0621-\u06d3]")

Scores = dict[int, int]  # by GeoNames id


def areas_named(name: str, unfinished: bool = False) -> list[str]:
    if not (key := fold(name)):
        return []
    last_key = key + _LAST_CHARACTER if unfinished else key
    return [
        code for (code,) in rows("SELECT DISTINCT code FROM areas WHERE key BETWEEN ? AND ?", [key, last_key])
    ]


def cities_named(name: str, areas: list[str] | None, limit: int, whole_names_only: bool = False) -> Scores:
    """The best cities called `name`, in any of `areas` or, given None, anywhere."""
    scores: Scores = {}
    if areas == []:
        return scores
    for key in _keys(name):
        whole = _heaviest("names", key, key, areas, limit)
        keep_best(scores, {city_id: weight + WHOLE_NAME_BONUS for city_id, weight in whole.items()})
        if not whole_names_only:
            # A letter or two start a great many names, but the small table then holds all the winners.
            started = _heaviest("prominent_names", key, key + _LAST_CHARACTER, areas, limit)
            if len(started) < limit:
                started = _heaviest("names", key, key + _LAST_CHARACTER, areas, limit)
            keep_best(scores, started)
    return scores


def _keys(name: str) -> set[str]:
    key = fold(name)
    if _SAINT.match(name):
        return {fold(_SAINT.sub(saint, name)) for saint in ("st", "saint")}
    if len(key) > 2 and _ARABIC_LETTER.match(key):
        return {key, "ال" + key}  # the article is often left out
    return {key} if key else set()


def _heaviest(table: str, first_key: str, last_key: str, areas: list[str] | None, limit: int) -> Scores:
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
    for city_id, score in more.items():
        scores[city_id] = max(score, scores.get(city_id, 0))


def chief_cities(areas: Sequence[str]) -> Scores:
    """A capital outweighs any other."""
    return dict(
        rows(f"SELECT city, weight + 300 * is_capital FROM chiefs WHERE area IN ({slots(len(areas))})", areas)
    )


def areas_spelt_out(name: str) -> list[str]:
    """Alone, `in` or `pak` is the start of a city's name. In capitals, it is a country's code."""
    found = rows("SELECT code, is_short FROM areas WHERE key = ?", [fold(name)])
    return [code for code, is_short in found if not is_short or name.isupper()]


def cities_misspelt(name: str, areas: list[str] | None, limit: int) -> Scores:
    """Large cities whatever the slip, and any whose first two letters were typed right."""
    key, scores = fold(name), Scores()
    if not (most := _slips_allowed(key)):
        return scores
    [(alike,)] = rows(
        "SELECT group_concat(key, ' ') FROM names WHERE key BETWEEN ? AND ? AND abs(length(key) - ?) <= ?",
        [key[:2], key[:2] + _LAST_CHARACTER, len(key), most],
    )
    for near, slips in _near(key, {*(alike or "").split(), *_keys_of("prominent_names", len(key), most)}):
        found = _heaviest("names", near, near, areas, limit)
        keep_best(
            scores,
            {city: weight + WHOLE_NAME_BONUS - _SLIP_PENALTY * slips for city, weight in found.items()},
        )
    return scores


def areas_misspelt(name: str) -> list[str]:
    """Countries if any is near, and otherwise regions. One slip at most, unless the name is long."""
    key = fold(name)
    near = [
        each for each, slips in _near(key, set(_keys_of("areas", len(key), 2))) if slips < 2 or len(key) > 8
    ]
    found = [code for each in near[:3] for code in areas_spelt_out(each)]
    return [code for code in found if "." not in code] or found


def _slips_allowed(key: str) -> int:
    return 0 if len(key) < 4 else 1 if len(key) < 6 else 2


def _near(key: str, keys: set[str]) -> list[tuple[str, int]]:
    found = process.extract(
        key, list(keys), scorer=OSA.distance, score_cutoff=_slips_allowed(key), limit=None
    )
    return sorted(((near, int(slips)) for near, slips, _ in found), key=lambda pair: pair[::-1])[:200]


def _keys_of(table: str, length: int, leeway: int) -> list[str]:
    by_length = _keys_by_length(table)
    return " ".join(by_length.get(each, "") for each in range(length - leeway, length + leeway + 1)).split()


@cache
def _keys_by_length(table: str) -> dict[int, str]:
    """As long strings, which take a tenth of the memory of lists."""
    return dict(rows(f"SELECT length(key), group_concat(key, ' ') FROM {table} GROUP BY 1", []))
