"""Read a position from typed coordinates, or from the text of a map's link, which is never fetched.

Commas and spaces mean different things to different people, so coordinates are cut in two at every
possible point, and accepted only if exactly one cut gives a latitude and a longitude.
"""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from urllib.parse import unquote, unquote_plus

from calendar_app.places.name_keys import fold
from hijrical.engine.place import check_position
from hijrical.engine.text import N_, Refusal

_MAX_LENGTH = 100
_PLAIN_MARKS = {
    variant: plain
    for plain, variants in {
        "-": "−‐‑‒–—﹣－",
        "+": "＋",
        ".": "٫．",
        ",": "،٬，、",
        ";": "؛；",
        "°": "º˚∘",
        "'": "′‵’‘‛´`ʹʼ＇",
        '"': "″‶”“„ʺ＂",
    }.items()
    for variant in variants
}
_BRACKETS = re.compile(r"[()\[\]{}<>（）]")
# These are the words used with coordinates in the site's languages.
# A lone O is the French ouest, and B the Turkish batı or the Malay barat.
_WORDS = {
    fold(word): meaning
    for meaning, words in {
        "n": "north nord utara lu u kuzey k ش شمال شمالا شمالی উত্তর উ",
        "s": "south sud selatan ls güney g ج جنوب جنوبا جنوبی দক্ষিণ দ",
        "e": "east est timur bt t doğu d ق شرق شرقا شرقی مشرق مشرقی পূর্ব পূ",
        "w": "west ouest o barat bb b batı غ غرب غربا غربی مغرب مغربی পশ্চিম প",
        "lat": "lat latitude latitud lintang enlem عرض العرض অক্ষাংশ",
        "lon": "lon lng long longitude longitud bujur boylam طول الطول দ্রাঘিমাংশ দ্রাঘিমা",
        "°": "deg degrees degrés derajat derece درجة",
        "": "gps coordinates coordonnées koordinat and et dan ve garis خط دائرة البلد جغرافیایی و",
    }.items()
    for word in words.split()
}
_WORD = re.compile(r"(?:[^\W\d_]|[\u064b-\u0652\u0981-\u09cd])+")
_LABELLED = re.compile(r"\W*(lat|lon)[ :=.\"]*(.+?)[ ,;/|&\"]*(lat|lon)[ :=.\"]*(.+)")

_NUMBER = r"(?:[0-9]+(?:[.,][0-9]+)?|\.[0-9]+|nan|infinity|inf)"
_ONLY_COORDINATE_PARTS = re.compile(r"(?:\W|[0-9]|(?<![a-z])(?:[nsew]|nan|infinity|inf)(?![a-z]))+")
_POSTCODE_OR_DATE = re.compile(
    r"[0-9]+(?:-[0-9]+)+|[0-9]+(?:/[0-9]+){2}|[0-9]{3} [0-9]{2,3}|[a-z][0-9][a-z] ?[0-9](?:[a-z][0-9]?)?"
)
_ANGLE = re.compile(
    rf"""(?P<before>[nsew])?\ ?(?P<sign>[+-])?(?P<degrees>{_NUMBER})
    (?:(?:\ ?°\ ?|[ :])(?P<minutes>{_NUMBER})
        (?:(?:\ ?'\ ?|[ :])(?P<seconds>{_NUMBER})(?:\ ?")?|\ ?')?
    |\ ?°)?
    \ ?(?P<after>[nsew])?""",
    re.VERBOSE,
)
_CUT = re.compile(r" ?[,;/|] ?| |(?<=[nsew])(?=[0-9])|(?<=[0-9°'\"])(?=[nsew])")
_FIELD_NUMBER = re.compile(r"[+-]?(?:(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[+-]?[0-9]+)?|nan|infinity|inf)")


@dataclass(frozen=True)
class _Angle:
    degrees: float
    hemisphere: str  # n, s, e, w or empty
    has_marks: bool  # whether it was written with °, ', " or a colon


def read_coordinates(text: str) -> tuple[float, float] | None:
    """Return (latitude, longitude), or None if the text is something else, such as a name or a postcode.

    Raise `Refusal` if it looks like coordinates, but is malformed, ambiguous or out of range.
    """
    plain = " ".join(_BRACKETS.sub(" ", _plain(text)).replace("''", '"').split()).strip(" ,;")
    plain = _without_labels(_WORD.sub(lambda word: _WORDS.get(fold(word[0]), word[0]), plain))
    if not _looks_like_coordinates(plain):
        return None
    readings = set(_possible_positions(plain)) if len(plain) <= _MAX_LENGTH else set()
    if len(readings) == 1:
        position = readings.pop()
        check_position(*position)
        return position
    shown = "".join(filter(str.isprintable, " ".join(text.split())))[:_MAX_LENGTH]
    if readings:
        raise Refusal(
            N_(
                "“%(value)s” can be read in more than one way. "
                "Put a semicolon between latitude and longitude, as in %(example)s."
            ),
            value=shown,
            example="21.42; 39.83",
        )
    raise Refusal(
        N_(
            "“%(value)s” cannot be read as coordinates. Give one latitude and one longitude, "
            "as in %(decimal)s or %(sexagesimal)s, with minutes and seconds below 60."
        ),
        value=shown,
        decimal="21.42, 39.83",
        sexagesimal="21°25′21″N 39°49′34″E",
    )


def read_number(text: str) -> float | None:
    """Return the number typed in a form field, or None if it is not one.

    `nan` and `inf` are returned too, so that a range check can name them.
    """
    plain = _plain(text).strip().removesuffix("°").rstrip().replace(",", ".")
    return float(plain) if _FIELD_NUMBER.fullmatch(plain) else None


def read_grouped_number(text: str) -> int | None:
    """Return a whole number that has marks between its thousands, such as "10,000", or else None."""
    plain = _plain(text).strip()
    is_grouped = re.fullmatch(r"[+-]?[1-9]\d{0,2}([,.\s'])(?:\d{2,3}\1)*\d{3}", plain)
    return int(re.sub(r"[,.\s']", "", plain)) if is_grouped else None


def _plain(text: str) -> str:
    """Return the text in lower case, with ASCII digits and punctuation, and no invisible direction marks."""
    return "".join(
        str(int(character)) if character.isdecimal() else _PLAIN_MARKS.get(character, character)
        for character in text.lower()
        if unicodedata.category(character) != "Cf"
    )


def _without_labels(plain: str) -> str:
    """Remove the labels `lat` and `lon`, and put a labelled latitude first."""
    plain = " ".join(plain.split()).lstrip(": ").replace(" °", "°")
    # Drop a heading such as "lat/lon:", and a label before a hemisphere, as in "6° lintang selatan".
    plain = re.sub(r"^lat[ /,]*lon[ :=]*|(?:lat|lon) (?=[nsew]\b)", "", plain)
    if len(plain) <= _MAX_LENGTH and (found := _LABELLED.fullmatch(plain)) and found[1] != found[3]:
        return "; ".join((found[2], found[4]) if found[1] == "lat" else (found[4], found[2]))
    return plain


def _looks_like_coordinates(plain: str) -> bool:
    if not _ONLY_COORDINATE_PARTS.fullmatch(plain) or _POSTCODE_OR_DATE.fullmatch(plain):
        return False
    return len(re.findall(r"[0-9][0-9.]*|nan|inf", plain)) > 1


def _possible_positions(plain: str) -> Iterator[tuple[float, float]]:
    for cut in _CUT.finditer(plain):
        first, second = _angle(plain[: cut.start()]), _angle(plain[cut.end() :])
        if first is None or second is None:
            continue
        # These cuts also occur inside one angle: `21 25 N` and `21,42°` are not pairs.
        alike = bool(first.hemisphere) == bool(second.hemisphere) and first.has_marks == second.has_marks
        if cut[0] in ("", " ", ",") and not alike:
            continue
        if first.hemisphere in ("e", "w") or second.hemisphere in ("n", "s"):
            first, second = second, first
        if first.hemisphere not in ("e", "w") and second.hemisphere not in ("n", "s"):
            yield first.degrees, second.degrees


def _angle(text: str) -> _Angle | None:
    match = _ANGLE.fullmatch(text)
    if not match or (match["before"] and match["after"]):
        return None
    hemisphere = match["before"] or match["after"] or ""
    if hemisphere and match["sign"]:  # -21 S could mean north or south
        return None
    parts = [part for part in match.group("degrees", "minutes", "seconds") if part]
    has_marks = any(mark in text for mark in "°'\":")
    if len(parts) > 1 and not (has_marks or hemisphere):
        return None
    values = [float(part.replace(",", ".")) for part in parts]
    if not all(part.isdecimal() for part in parts[:-1]) or not all(value < 60 for value in values[1:]):
        return None
    degrees = sum(value / 60**place for place, value in enumerate(values))
    is_negative = match["sign"] == "-" or hemisphere in ("s", "w")
    return _Angle(-degrees if is_negative and degrees else degrees, hemisphere, has_marks)


LONGEST_LINK = 4000

_LINK = re.compile(
    r"\bgeo:\S+|https?://\S+|\b(?:www\.)?[a-z0-9-]+(?:\.[a-z0-9-]+)*\.[a-z]{2,}/\S+", re.IGNORECASE
)
_LAT, _LON = (rf"(?P<{name}>[+-]?\d{{1,3}}(?:\.\d+)?)" for name in ("lat", "lon"))
_PAIR = rf"{_LAT}(?:[,~_]|, )[+ ]?{_LON}"
_MARKER_KEYS = "q|query|destination|daddr|coordinate|viewpoint|to|marker|markers|where1|sp"
# The first pattern that matches wins, so those for a marker come before those for the map's centre.
_PATTERNS = (
    rf".*!3d{_LAT}!4d{_LON}",
    rf"mlat={_LAT}.*mlon={_LON}",
    rf"mlon={_LON}.*mlat={_LAT}",
    rf"[?&](?:{_MARKER_KEYS})=(?:loc:|ll\.|point\.|@)?{_PAIR}",
    rf"/(?:place|search|dir|l)/+{_PAIR}",
    rf"^geo:(?!0(?:\.0*)?,0(?:\.0*)?\?){_PAIR}",
    rf"(?:/@|[?&](?:ll|sll|center|cp|map)=){_PAIR}",
    rf"#(?:map=)?[\d.]+/{_LAT}/{_LON}",
    rf"[?&#]lat(?:itude)?={_LAT}.*[?&](?:lon|lng|longitude)={_LON}",
    rf"[?&#](?:lon|lng|longitude)={_LON}.*[?&]lat(?:itude)?={_LAT}",
)
_LONGITUDE_FIRST = re.compile(r"yandex\.|2gis\.")
_LONGITUDE_FIRST_PATTERNS = (rf"[?&](?:pt|whatshere\[point\])={_LON},{_LAT}", rf"[?&](?:ll|m)={_LON},{_LAT}")
_NAME = re.compile(
    r"[?&](?:q|query|address|destination|daddr)=([^&#]+)|/(?:place|search)/([^/?#]+)|plus\.codes/(\S+)"
)


def is_link(text: str) -> bool:
    return bool(_LINK.search(text))


def read_link(text: str) -> tuple[float, float] | str | None:
    """Return a link's position, or else the words that it searches for. Return None if there is no link."""
    if not (found := _LINK.search(text)):
        return None
    link = unquote(text[found.start() :] if found[0].lower().startswith("geo:") else found[0]).lower()
    for pattern in _LONGITUDE_FIRST_PATTERNS if _LONGITUDE_FIRST.search(link) else _PATTERNS:
        # Searching would retry a leading ".*" from every character, which is slow on a long link.
        position = re.match(pattern, link) if pattern.startswith(".*") else re.search(pattern, link)
        if position:
            return float(position["lat"]), float(position["lon"])
    if name := _NAME.search(found[0]):
        return name[3] or unquote_plus(name[1] or name[2])
    raise Refusal(
        N_(
            "That link holds no position; a shortened one never does. Open it, then paste the full address "
            "or the coordinates, such as %(example)s."
        ),
        example="21.42, 39.83",
    )
