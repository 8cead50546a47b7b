"""Search for cities by a place's name as people write it, and rank them best first."""

import re
from collections.abc import Iterator

from calendar_app.places.areas import is_country
from calendar_app.places.cities import by_id
from calendar_app.places.folding import fold, is_spare, without_spare_words
from calendar_app.places.location import Location
from calendar_app.places.name_matches import (
    Scores,
    areas_misspelt,
    areas_named,
    areas_spelt_out,
    chief_cities,
    cities_misspelt,
    cities_named,
    keep_best,
)

_MAX_TEXT_LENGTH = 200
_MAX_AREA_WORDS = _MAX_NAME_WORDS = 4
_MAX_WORDS = 10
_COMMAS = re.compile(r"[,،，、;؛(/|]| [-–—] ")
_WORD = re.compile(r"[^\s,،，、;؛()/|–—]+")
_POSTCODE = re.compile(r"-?\b\w{0,2}\d[\w-]*")
_LARGE_CITY_SCORE = 940  # a quarter of a million people, under the city's own whole name
_TOWN_SCORE = 750
# These adjust the score of a city found among other words. A tenfold population is worth 100.
_BONUS_PER_MATCHED_WORD = 250
_CONFIRMED_BY_AREA = 250
_PENALTY_PER_EARLIER_WORD = 40


def search(text: str, limit: int = 8) -> list[Location]:
    text = text[:_MAX_TEXT_LENGTH].strip()
    if limit < 1 or not fold(text):
        return []
    scores = _as_written(text, limit)
    plain = _POSTCODE.sub(" ", text).strip(" ,")
    for simpler in dict.fromkeys((plain, without_spare_words(plain))):
        if not scores and simpler != text:
            plain = simpler
            scores = _as_written(plain, limit)
    found = _ranked_with_chief_cities(plain, scores, limit) or _ranked(_among_other_words(plain, limit))
    whole = cities_named(plain, None, 1, whole_names_only=True)
    if not found:
        found = _ranked(_with_typos(plain, limit))
    elif len(found) < limit and max(whole.values(), default=0) < _TOWN_SCORE and len(plain.split()) == 1:
        found += _ranked(cities_misspelt(plain, None, limit))  # a typo can happen to spell a village
    return [city for city_id in list(dict.fromkeys(found))[:limit] if (city := by_id(city_id))]


def _ranked(scores: Scores) -> list[int]:
    return sorted(scores, key=lambda city_id: (-scores[city_id], city_id))


def _as_written(text: str, limit: int) -> Scores:
    """Score the cities that match a name or its prefix, perhaps followed by a region and a country."""
    name, *area_names = _COMMAS.split(text)
    if not fold(name):
        return {}
    if area_names := [without_spare_words(each) for each in area_names if fold(each)]:
        return _in_named_areas(name, area_names, limit)
    scores = cities_named(name, None, limit)
    # Once the whole text starts a name, `San Fr` is not a request for every San… in France.
    whole_names_only = bool(scores)
    for shorter_name, areas in _splits_before_an_area(name):
        keep_best(scores, cities_named(shorter_name, areas, limit, whole_names_only))
    return scores


def _in_named_areas(name: str, area_names: list[str], limit: int) -> Scores:
    # The first area that the index knows decides: in `Lyon, Rhône, France` that is France.
    for area_name in area_names:
        # In `Lahore, Pa` the reader is still typing Pakistan, though PA is also a whole code.
        for unfinished in (False, True):
            if scores := cities_named(name, areas_named(area_name, unfinished), limit):
                return scores
        if areas_named(area_name):  # `Paris, Ohio, USA` must not give the one in Texas
            break
    return cities_named(" ".join([name, *area_names]), None, limit)  # a few names hold a comma or bracket


def _splits_before_an_area(text: str) -> Iterator[tuple[str, list[str]]]:
    """Yield each way to split the text into a city's name and the areas that its last words name."""
    words = text.split()
    for cut in range(max(1, len(words) - _MAX_AREA_WORDS), len(words)):
        area_name = " ".join(words[cut:])
        if areas := areas_named(area_name) or areas_named(area_name, unfinished=True):
            name = " ".join(words[:cut])
            yield name, areas
            # `Paris Texas USA`: a region may come before its country.
            for inner_cut in range(max(1, cut - _MAX_AREA_WORDS), cut):
                inner_areas = areas_named(" ".join(words[inner_cut:cut]))
                if regions := [area for area in inner_areas if area[:2] in areas]:
                    yield " ".join(words[:inner_cut]), regions


def _ranked_with_chief_cities(text: str, scores: Scores, limit: int) -> list[int]:
    """Rank the scored cities, and add an area's chief cities if the text names that area.

    A country comes before any town of the same name, so `Turkey` is the country. A region gives way only to
    a city of the same name that lies inside it or is about as large as its own chief city.
    """
    name, *wider = _COMMAS.split(text)
    areas = areas_spelt_out(name) or areas_spelt_out(without_spare_words(name))
    if wider and (countries := areas_named(wider[-1])):
        areas = [area for area in areas if area[:2] in countries]
    elif any(map(fold, wider)):
        areas = []
    if not areas:
        return _ranked(scores)
    if countries := [area for area in areas if is_country(area)]:
        most_chiefs = (limit - 2) or 1  # leave room for towns of the same name
        return _ranked(chief_cities(countries))[:most_chiefs] + _ranked(scores)
    chiefs, inside = chief_cities(areas), cities_named(name, areas, limit, whole_names_only=True)
    namesakes = cities_named(name, None, limit, whole_names_only=True)
    # A namesake's score includes 350 or 400 for matching by name. Adding 300 makes the sizes comparable.
    as_large = min(_LARGE_CITY_SCORE, max(chiefs.values(), default=0) + 300)
    if inside or any(score >= as_large for city, score in namesakes.items() if city in scores):
        return _ranked(scores) + _ranked(inside) + _ranked(chiefs)
    return _ranked(chiefs) + _ranked(scores)


def _word_runs(words: list[str]) -> Iterator[tuple[range, str]]:
    """Yield the positions and text of each run of adjacent words that could be a name."""
    for start in range(len(words)):
        for stop in range(start + 1, min(start + _MAX_NAME_WORDS, len(words)) + 1):
            if not all(map(is_spare, words[start:stop])):
                yield range(start, stop), " ".join(words[start:stop])


def _among_other_words(text: str, limit: int) -> Scores:
    """Score the cities named by any run of the words. The rest may be a region, a country or spare words."""
    words = _WORD.findall(text)[-_MAX_WORDS:]
    runs = dict(_word_runs(words)) if len(words) > 1 else {}
    named = {run: areas for run, name in runs.items() if (areas := areas_spelt_out(name))}
    scores: Scores = {}
    for run, name in runs.items():
        if len(fold(name)) < 3:
            continue
        others = {other: areas for other, areas in named.items() if not set(other) & set(run)}
        # A lone word that happens to name a region rules nothing out.
        limits_the_area = any(
            is_country(area) or len(other) > 1 for other, areas in others.items() for area in areas
        )
        allowed = _narrowest(others) if limits_the_area else None
        if own_areas := named.get(run):
            if any(is_country(area) for area in own_areas):
                continue  # a country, and not some town of that name
            if run.start and allowed:
                allowed = [area for area in own_areas if area in allowed or area[:2] in allowed]
        matched_words = [words[index] for index in run if not is_spare(words[index])]
        gain = _BONUS_PER_MATCHED_WORD * len(matched_words) - _PENALTY_PER_EARLIER_WORD * run.start
        for within, bonus in [(allowed, 0), *((each, _CONFIRMED_BY_AREA) for each in others.values())]:
            found = cities_named(name, within, limit, whole_names_only=True)
            if bonus and allowed:
                in_allowed = cities_named(name, allowed, 99, whole_names_only=True)
                found = {city: score for city, score in found.items() if city in in_allowed}
            keep_best(scores, {city: score + gain + bonus for city, score in found.items()})
    explained = {index for run in named for index in run}
    explained |= {index for index, word in enumerate(words) if is_spare(word)}
    if not scores and named and len(explained) == len(words):
        return chief_cities(_narrowest(named))
    return scores


def _narrowest(named: dict[range, list[str]]) -> list[str]:
    """Return the named regions that lie in a named country, or else the named countries.

    If no country is named, return all the named regions.
    """
    areas = {area for each in named.values() for area in each}
    countries = sorted(area for area in areas if is_country(area))
    regions = sorted(
        area for area in areas if not is_country(area) and (not countries or area[:2] in countries)
    )
    return regions or countries


def _with_typos(text: str, limit: int) -> Scores:
    """Score the cities that the text would name if a typo or two were corrected."""
    words = without_spare_words(" ".join(_WORD.findall(text))).split()[:_MAX_WORDS]
    scores = cities_misspelt(" ".join(words), None, limit)
    if areas := areas_misspelt(" ".join(words)):
        bonus = 100 if is_country(areas[0]) else 0
        keep_best(scores, {city: weight + bonus for city, weight in chief_cities(areas).items()})
    for cut in range(1, min(len(words), _MAX_NAME_WORDS)):
        if areas := areas_named(" ".join(words[cut:])) or areas_named(words[-1]):
            name = " ".join(words[:cut])
            is_before_a_country = is_country(areas[0]) and areas_named(" ".join(words[cut:]))
            if is_before_a_country or not cities_named(name, None, 1, whole_names_only=True):
                found = cities_misspelt(name, areas, limit)
                keep_best(scores, {city: score + _CONFIRMED_BY_AREA for city, score in found.items()})
    return scores
