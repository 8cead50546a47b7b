"""Search for cities by a place's name as people write it, and rank them best first."""

import re
from collections.abc import Iterator
from functools import lru_cache

from calendar_app.places.areas import is_country
from calendar_app.places.cities import by_id
from calendar_app.places.location import Location, Match
from calendar_app.places.name_keys import fold, is_spare, without_spare_words
from calendar_app.places.name_matches import (
    Scores,
    areas_misspelt,
    areas_named,
    areas_spelt_out,
    chief_cities,
    cities_blended,
    cities_misspelt,
    cities_named,
    cities_shortened,
    district_called,
    is_called,
    is_initials,
    is_marked_short,
    keep_best,
)

_MAX_TEXT_LENGTH = 200
_MAX_AREA_WORDS = _MAX_NAME_WORDS = 4
_MAX_WORDS = 10
_MAX_RIVALS = 8
_COMMAS = re.compile(r"[,،，、;؛(/|]| [-–—] ")
_WORD = re.compile(r"[^\s,،，、;؛()/|–—]+")
_POSTCODE = re.compile(r"-?\b\w{0,2}\d[\w-]*")
_ARABIC_WITHOUT_DAMMA = re.compile("[\u0621-\u064e\u0650-\u06ff ]+")  # which only Oman is written with
_LARGE_CITY_SCORE = 940  # a quarter of a million people, under the city's own whole name
_TOWN_SCORE = 750
_WELL_KNOWN_SCORE = 700  # 100,000 people, under the start of the city's own name
_CLEAR_LEAD = 50  # three times the population
_TOO_SMALL_TO_MISTAKE = 60  # a quarter of the population
# These adjust the score of a city found among other words. A tenfold population is worth 100.
_BONUS_PER_MATCHED_WORD = 250
_CONFIRMED_BY_AREA = 250
_PENALTY_PER_EARLIER_WORD = 40


def search(text: str, limit: int = 8) -> list[Match]:
    """Return the cities that the text names, best first, and after them those that it only resembles."""
    text = text[:_MAX_TEXT_LENGTH].strip()
    if limit < 1 or not fold(text):
        return []
    scores = _as_written(text, limit)
    plain = _POSTCODE.sub(" ", text).strip(" ,")
    if not scores and plain != text:
        text, scores = plain, _as_written(plain, limit)
    # A short form comes first, because its letters can look like a spare word: `D.I.` like `di`.
    if not scores and (bare := without_spare_words(text)) != text and not _as_short_form(text):
        # In `Nadia district` the name is finished, so it is not the start of Nadiad.
        text, scores = (
            bare,
            cities_named(bare, None, limit, whole_names_only=True) or _as_written(bare, limit),
        )
    answers, near = _answers_and_near_matches(text, scores, limit)
    return [
        Match(city, is_near=city_id not in answers, district=_district(city_id, text))
        for city_id in list(dict.fromkeys(answers + near))[:limit]
        if (city := by_id(city_id))
    ]


@lru_cache(maxsize=1024)
def namesakes_of(city: Location) -> list[Location]:
    """Return the other cities of the same name that are large enough to be taken for this one."""
    scores = cities_named(city.name, None, _MAX_RIVALS, whole_names_only=True)
    least = scores.get(city.id or 0, 0) - _TOO_SMALL_TO_MISTAKE
    others = (by_id(each) for each, score in scores.items() if each != city.id and score > least)
    return [each for each in others if each and fold(each.name) == fold(city.name)]


def _answers_and_near_matches(text: str, scores: Scores, limit: int) -> tuple[list[int], list[int]]:
    """Try each way to read the text, surest first. `scores` are those of the text as written."""
    written = _ranked_with_chief_cities(text, scores, limit)
    if written and _is_an_answer(written[0], text, scores):
        whole = cities_named(text, None, 1, whole_names_only=True)
        if max(whole.values(), default=0) >= _TOWN_SCORE or len(text.split()) > 1:
            return written, []
        # A typo can happen to spell a village.
        return written, _ranked(cities_misspelt(text, None, limit)) if len(written) < limit else []

    short = _as_short_form(text)
    if clear := _clear_leaders(short):
        return ([], _ranked(short) + written) if is_initials(text) else (clear, _ranked(short) + written)

    among, borne_out = ({}, set()) if written else _among_other_words(text, limit)
    partly_named = _ranked(among)
    if partly_named and partly_named[0] in borne_out:
        return [city for city in partly_named if city in borne_out], partly_named
    misspelt = _with_typos(text, limit)
    keep_best(misspelt, scores)
    return [], _ranked(short) + _ranked(misspelt) + partly_named


def _is_an_answer(city_id: int, text: str, scores: Scores) -> bool:
    """Return whether the text names the city or its area, or starts the name of a well-known city."""
    if city_id not in scores or areas_spelt_out(text):
        return True
    if is_initials(text) and cities_shortened(text, None):
        return False  # GeoNames lists airport codes as names, and few people mean those
    if is_marked_short(text) and not is_called(city_id, text) and cities_shortened(text, None):
        return False
    if scores[city_id] >= _WELL_KNOWN_SCORE:
        return True
    name = _COMMAS.split(text)[0]
    before_areas = (shorter for shorter, _ in _splits_before_an_area(name))
    return any(is_called(city_id, each) for each in (text, name, *before_areas))


def _as_short_form(text: str) -> Scores:
    """Score the cities that the text is short for. A region or a country may follow."""
    name, *area_names = text.replace("،", ",").split(",")
    areas = areas_named(area_names[0]) if area_names and fold(area_names[0]) else None
    scores = cities_shortened(name, areas)
    if areas is None or any(area.startswith("ID") for area in areas):
        keep_best(scores, cities_blended(name))
    if not scores and areas is None:
        for shorter_name, areas in _splits_before_an_area(name):
            keep_best(scores, cities_shortened(shorter_name, areas))
    return scores


def _clear_leaders(scores: Scores) -> list[int]:
    """Return the best city and its namesakes, or nothing if a city of another name comes close."""
    names = {city_id: city.name for city_id in _ranked(scores)[:_MAX_RIVALS] if (city := by_id(city_id))}
    if not names:
        return []
    best = next(iter(names))
    namesakes = [city_id for city_id, name in names.items() if name == names[best]]
    rival = max((scores[city_id] for city_id in names if city_id not in namesakes), default=0)
    return namesakes if scores[best] - rival >= _CLEAR_LEAD else []


def _district(city_id: int, text: str) -> str:
    """Return the district for which the city stands, if the text starts with that district's name."""
    words = _WORD.findall(without_spare_words(text))[:_MAX_NAME_WORDS]
    for count in range(len(words), 0, -1):
        if is_called(city_id, name := " ".join(words[:count])):
            return district_called(city_id, name)
    return ""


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
    namesakes = cities_named(name, None, limit, whole_names_only=True)
    if countries := [area for area in areas if is_country(area)]:
        most_chiefs = (limit - 2) or 1  # leave room for towns of the same name
        capitals = _capitals_written_alike(name, [city for city in _ranked(namesakes) if city in scores])
        return capitals + _ranked(chief_cities(countries))[:most_chiefs] + _ranked(scores)
    chiefs, inside = chief_cities(areas), cities_named(name, areas, limit, whole_names_only=True)
    # A namesake's score includes 350 or 400 for matching by name. Adding 300 makes the sizes comparable.
    as_large = min(_LARGE_CITY_SCORE, max(chiefs.values(), default=0) + 300)
    if inside or any(score >= as_large for city, score in namesakes.items() if city in scores):
        return _ranked(scores) + _ranked(inside) + _ranked(chiefs)
    return _ranked(chiefs) + _ranked(scores)


def _capitals_written_alike(country_name: str, namesakes: list[int]) -> list[int]:
    """Return the capitals that a country's name spells too, in Arabic script without its vowels.

    Amman and Oman are such a pair, and someone who searches for a place likelier means the city.
    """
    if not _ARABIC_WITHOUT_DAMMA.fullmatch(country_name.strip()):
        return []
    cities = filter(None, map(by_id, namesakes))
    return [city.id for city in cities if city.id and _ranked(chief_cities([city.country]))[:1] == [city.id]]


def _word_runs(words: list[str]) -> Iterator[tuple[range, str]]:
    """Yield the positions and text of each run of adjacent words that could be a name."""
    for start in range(len(words)):
        for stop in range(start + 1, min(start + _MAX_NAME_WORDS, len(words)) + 1):
            if not all(map(is_spare, words[start:stop])):
                yield range(start, stop), " ".join(words[start:stop])


def _among_other_words(text: str, limit: int) -> tuple[Scores, set[int]]:
    """Score the cities named by any run of the words, and say which of them the other words bear out.

    They do so if they name the city's region or country, or are all spare words.
    """
    words = _WORD.findall(text)[-_MAX_WORDS:]
    runs = dict(_word_runs(words)) if len(words) > 1 else {}
    named = {run: areas for run, name in runs.items() if (areas := areas_spelt_out(name))}
    scores: Scores = {}
    borne_out: set[int] = set()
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
            if own_areas:  # `Hawaii` is the state, and not the county of that name
                found = {city: score for city, score in found.items() if not district_called(city, name)}
            if bonus and allowed:
                in_allowed = cities_named(name, allowed, 99, whole_names_only=True)
                found = {city: score for city, score in found.items() if city in in_allowed}
            keep_best(scores, {city: score + gain + bonus for city, score in found.items()})
            if bonus or all(is_spare(word) for index, word in enumerate(words) if index not in run):
                borne_out.update(found)
    explained = {index for run in named for index in run}
    explained |= {index for index, word in enumerate(words) if is_spare(word)}
    if not scores and named and len(explained) == len(words):
        scores = chief_cities(_narrowest(named))
        return scores, set(scores)
    return scores, borne_out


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
