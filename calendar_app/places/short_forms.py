"""Match names that are written short: `D.I. Khan`, `Sg Petani`, `B'ham`, `KL` or `Jaksel`."""

import re

from calendar_app.places.city_index import rows
from calendar_app.places.folding import fold, fold_words
from calendar_app.places.name_matches import Scores, keep_best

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
