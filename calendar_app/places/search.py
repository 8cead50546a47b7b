"""From a place as people write it to cities, best first."""

import re
from collections.abc import Iterator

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
# What a way of reading several words gains or loses. A score is 100 for each power of ten of people.
_WORD_EXPLAINED, _CONFIRMED_BY_AREA, _LATER_WORD = 250, 250, 40


def search(text: str, limit: int = 8) -> list[Location]:
    text = text[:_MAX_TEXT_LENGTH].strip()
    if limit < 1 or not fold(text):
        return []
    scores = _as_written(text, limit)
    plain = _POSTCODE.sub(" ", text).strip(" ,")
    for simpler in dict.fromkeys((plain, without_spare_words(plain))):
        if not scores and simpler != text:
            scores = _as_written(plain := simpler, limit)
    found = _with_areas_chiefs(plain, scores, limit) or _ranked(_among_other_words(plain, limit))
    whole = cities_named(plain, None, 1, whole_names_only=True)
    if not found:
        found = _ranked(_with_slips(plain, limit))
    elif len(found) < limit and max(whole.values(), default=0) < _TOWN_SCORE and len(plain.split()) == 1:
        found += _ranked(cities_misspelt(plain, None, limit))  # a slip can happen to spell a village
    return [city for city_id in list(dict.fromkeys(found))[:limit] if (city := by_id(city_id))]


def _ranked(scores: Scores) -> list[int]:
    return sorted(scores, key=lambda city_id: (-scores[city_id], city_id))


def _as_written(text: str, limit: int) -> Scores:
    """A name or its beginning, perhaps followed by a region and a country."""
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
        # `Lahore, Pa` is on its way to Pakistan, though PA is also a whole code.
        for unfinished in (False, True):
            if scores := cities_named(name, areas_named(area_name, unfinished), limit):
                return scores
        if areas_named(area_name):  # `Paris, Ohio, USA` must not give the one in Texas
            break
    return cities_named(" ".join([name, *area_names]), None, limit)  # a few names hold a comma or bracket


def _splits_before_an_area(text: str) -> Iterator[tuple[str, list[str]]]:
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


def _with_areas_chiefs(text: str, scores: Scores, limit: int) -> list[int]:
    """`Turkey` is the country before it is any town, and a region gives way only to a city of its name."""
    name, *wider = _COMMAS.split(text)
    areas = areas_spelt_out(name) or areas_spelt_out(without_spare_words(name))
    if wider and (countries := areas_named(wider[-1])):
        areas = [area for area in areas if area[:2] in countries]
    elif any(map(fold, wider)):
        areas = []
    if not areas:
        return _ranked(scores)
    if countries := [area for area in areas if "." not in area]:
        return _ranked(chief_cities(countries))[: limit - 2 or 1] + _ranked(scores)
    chiefs, inside = chief_cities(areas), cities_named(name, areas, limit, whole_names_only=True)
    namesakes = cities_named(name, None, limit, whole_names_only=True)
    # A score holds 350 or 400 for the name, so this asks whether the namesake is about as large.
    as_large = min(_LARGE_CITY_SCORE, max(chiefs.values(), default=0) + 300)
    if inside or any(score >= as_large for city, score in namesakes.items() if city in scores):
        return _ranked(scores) + _ranked(inside) + _ranked(chiefs)
    return _ranked(chiefs) + _ranked(scores)


def _runs(words: list[str]) -> Iterator[tuple[range, str]]:
    for start in range(len(words)):
        for stop in range(start + 1, min(start + _MAX_NAME_WORDS, len(words)) + 1):
            if not all(map(is_spare, words[start:stop])):
                yield range(start, stop), " ".join(words[start:stop])


def _among_other_words(text: str, limit: int) -> Scores:
    """Any run of the words may be the city, and the others its region, its country, or to spare."""
    words = _WORD.findall(text)[-_MAX_WORDS:]
    runs = dict(_runs(words)) if len(words) > 1 else {}
    named = {run: areas for run, name in runs.items() if (areas := areas_spelt_out(name))}
    scores: Scores = {}
    for run, name in runs.items():
        if len(fold(name)) < 3:
            continue
        others = {other: areas for other, areas in named.items() if not set(other) & set(run)}
        if others and not any(
            "." not in area or len(other) > 1 for other in others for area in others[other]
        ):
            allowed = None  # a lone word that happens to name a region rules nothing out
        else:
            allowed = _narrowest(others) if others else None
        if own_areas := named.get(run):
            if any("." not in area for area in own_areas):
                continue  # a country, and not some town of that name
            if run.start and allowed:
                allowed = [area for area in own_areas if area in allowed or area[:2] in allowed]
        gain = _WORD_EXPLAINED * sum(not is_spare(words[each]) for each in run) - _LATER_WORD * run.start
        for within, bonus in [(allowed, 0), *((each, _CONFIRMED_BY_AREA) for each in others.values())]:
            found = cities_named(name, within, limit, whole_names_only=True)
            if bonus and allowed:
                found = {city: found[city] for city in found.keys() & cities_named(name, allowed, 99, True)}
            keep_best(scores, {city: score + gain + bonus for city, score in found.items()})
    explained = {index for run in named for index in run} | {
        i for i, word in enumerate(words) if is_spare(word)
    }
    if not scores and named and len(explained) == len(words):
        return chief_cities(_narrowest(named))
    return scores


def _narrowest(named: dict[range, list[str]]) -> list[str]:
    """Of the areas that some words name: the regions in a country named too, or else any such country."""
    areas = {area for each in named.values() for area in each}
    countries = sorted(area for area in areas if "." not in area)
    regions = sorted(area for area in areas if "." in area and (not countries or area[:2] in countries))
    return regions or countries


def _with_slips(text: str, limit: int) -> Scores:
    words = without_spare_words(" ".join(_WORD.findall(text))).split()[:_MAX_WORDS]
    scores = cities_misspelt(" ".join(words), None, limit)
    if areas := areas_misspelt(" ".join(words)):
        bonus = 0 if "." in areas[0] else 100
        keep_best(scores, {city: weight + bonus for city, weight in chief_cities(areas).items()})
    for cut in range(1, min(len(words), _MAX_NAME_WORDS)):
        if areas := areas_named(" ".join(words[cut:])) or areas_named(words[-1]):
            name = " ".join(words[:cut])
            is_before_a_country = "." not in areas[0] and areas_named(" ".join(words[cut:]))
            if is_before_a_country or not cities_named(name, None, 1, whole_names_only=True):
                found = cities_misspelt(name, areas, limit)
                keep_best(scores, {city: score + _CONFIRMED_BY_AREA for city, score in found.items()})
    return scores
