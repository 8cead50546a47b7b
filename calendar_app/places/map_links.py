"""Read the position from the text of a map service's link. No link is ever fetched."""

import re
from urllib.parse import unquote, unquote_plus

from hijrical.engine.text import N_, Refusal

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
