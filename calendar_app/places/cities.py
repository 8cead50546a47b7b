"""Find cities by name, GeoNames id or position, without going online."""

import math
import re
from collections.abc import Iterator

from calendar_app.places.city_index import rows
from calendar_app.places.folding import fold
from calendar_app.places.location import MAKKAH, Location
from hijrical.engine.place import check_position

# Weights are 100 for each power of ten in the population; see `city_index_builder`.
PROMINENT_WEIGHT = 600
_WHOLE_NAME_BONUS = 200

_MAX_TEXT_LENGTH = 200
_MAX_AREA_WORDS = 4
_LAST_CHARACTER = chr(0x10FFFF)
_COMMAS = re.compile(r"[,،，、;؛(]")
_SAINT = re.compile(r"^\s*(?:st|saint)[.\s-]+(?=\w)", re.IGNORECASE)
_ARABIC_LETTER = re.compile(r"[\u0621-\u06d3]")

_KM_PER_DEGREE = 111.2
_NEAR_RADII_KM = (5, 16, 50)  # widening, so that a crowded region is never read whole

Scores = dict[int, int]  # by GeoNames id


def search(text: str, limit: int = 8) -> list[Location]:
    """Cities with a name that starts with `text`, best first. A country or state may follow the name."""
    name, *area_names = _COMMAS.split(text[:_MAX_TEXT_LENGTH])
    area_names = [area_name for area_name in area_names if fold(area_name)]
    if limit < 1 or not fold(name):
        return []
    if area_names:
        scores = _scores_in_named_areas(name, area_names, limit)
    else:
        scores = _scores(name, None, limit)
        # Once the whole text starts a name, `San Fr` is not a request for every San… in France.
        whole_names_only = bool(scores)
        for shorter_name, areas in _splits_before_an_area(name):
            _keep_best(scores, _scores(shorter_name, areas, limit, whole_names_only))
    best = sorted(scores, key=lambda city_id: (-scores[city_id], city_id))[:limit]
    return [city for city_id in best if (city := by_id(city_id))]


def by_id(id: int) -> Location | None:
    if id == MAKKAH.id:
        return MAKKAH
    if not 0 < id < 2**63:  # SQLite's integers end there
        return None
    found = rows("SELECT name, lat, lon, timezone, country, region FROM cities WHERE id = ?", [id])
    if not found:
        return None
    name, lat, lon, timezone, country, region = found[0]
    return Location(name, lat, lon, timezone, country, region if country == "US" else "", id)


def nearest(lat: float, lon: float) -> Location | None:
    """The closest city or town within about 50 km."""
    check_position(lat, lon)
    lon_scale = max(math.cos(math.radians(lat)), 0.01)
    for radius_km in _NEAR_RADII_KM:
        reach = radius_km / _KM_PER_DEGREE
        bands = range(latitude_band(lat - reach), latitude_band(lat + reach) + 1)
        [(city_id, distance_squared)] = rows(
            "SELECT city, min((lat - ?1) * (lat - ?1) + (lon - ?2) * (lon - ?2) * ?3 * ?3) FROM positions "
            f"WHERE lon BETWEEN ?2 - ?4 AND ?2 + ?4 AND band IN ({_slots(len(bands))})",
            [lat, lon, lon_scale, reach / lon_scale, *bands],
        )
        if city_id is not None and distance_squared <= reach**2:
            return by_id(city_id)
    return None


def latitude_band(lat: float) -> int:
    return math.floor(lat * 10)


def _scores_in_named_areas(name: str, area_names: list[str], limit: int) -> Scores:
    # The first area that the index knows decides: in `Lyon, Rhône, France` that is France.
    for area_name in area_names:
        # `Lahore, Pa` is on its way to Pakistan, though PA is also a whole code.
        for unfinished in (False, True):
            if scores := _scores(name, _areas(area_name, unfinished), limit):
                return scores
        if _areas(area_name):  # `Paris, Ohio, USA` must not give the one in Texas
            break
    return _scores(" ".join([name, *area_names]), None, limit)  # a few names hold a comma or bracket


def _splits_before_an_area(text: str) -> Iterator[tuple[str, list[str]]]:
    words = text.split()
    for cut in range(max(1, len(words) - _MAX_AREA_WORDS), len(words)):
        area_name = " ".join(words[cut:])
        if areas := _areas(area_name) or _areas(area_name, unfinished=True):
            name = " ".join(words[:cut])
            yield name, areas
            # `Paris Texas USA`: a region may come before its country.
            for inner_cut in range(max(1, cut - _MAX_AREA_WORDS), cut):
                inner_areas = _areas(" ".join(words[inner_cut:cut]))
                if regions := [area for area in inner_areas if area[:2] in areas]:
                    yield " ".join(words[:inner_cut]), regions


def _areas(name: str, unfinished: bool = False) -> list[str]:
    if not (key := fold(name)):
        return []
    last_key = key + _LAST_CHARACTER if unfinished else key
    return [
        code for (code,) in rows("SELECT DISTINCT code FROM areas WHERE key BETWEEN ? AND ?", [key, last_key])
    ]


def _scores(name: str, areas: list[str] | None, limit: int, whole_names_only: bool = False) -> Scores:
    """The best cities called `name`, in any of `areas` or, given None, anywhere."""
    scores: Scores = {}
    if areas == []:
        return scores
    for key in _keys(name):
        whole = _heaviest("names", key, key, areas, limit)
        _keep_best(scores, {city_id: weight + _WHOLE_NAME_BONUS for city_id, weight in whole.items()})
        if not whole_names_only:
            # A letter or two start a great many names, but the small table then holds all the winners.
            started = _heaviest("prominent_names", key, key + _LAST_CHARACTER, areas, limit)
            if len(started) < limit:
                started = _heaviest("names", key, key + _LAST_CHARACTER, areas, limit)
            _keep_best(scores, started)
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
            f" AND country IN ({_slots(len(countries))}) AND (country IN ({_slots(len(areas))})"
            f" OR (SELECT country || '.' || region FROM cities WHERE id = city) IN ({_slots(len(areas))}))"
        )
        values += [*countries, *areas, *areas]
    sql = f"SELECT city, max(weight) FROM {table} WHERE {conditions} GROUP BY city ORDER BY 2 DESC, 1 LIMIT ?"
    return dict(rows(sql, [*values, limit]))


def _keep_best(scores: Scores, more: Scores) -> None:
    for city_id, score in more.items():
        scores[city_id] = max(score, scores.get(city_id, 0))


def _slots(count: int) -> str:
    return ", ".join("?" * count)
