"""Draw the QR code that leads from paper to the site, if other people's phones can reach it."""

from ipaddress import ip_address
from urllib.parse import urlsplit

import segno
from markupsafe import Markup

_PRIVATE_ENDINGS = (
    *("localhost", "local", "localdomain", "internal", "arpa", "test", "invalid"),
    *("lan", "home", "corp", "intranet"),  # not reserved, but routers and offices use them
)
_LONGEST_ADDRESS = 270  # up to 57 squares a side, which is a third of a millimetre each on A4


def public_host(origin: str) -> str:
    """Return an origin's host and port, or an empty string if it means something only on its own network."""
    parts = urlsplit(origin)
    name = (parts.hostname or "").rstrip(".")
    try:
        is_public = ip_address(name).is_global
    except ValueError:
        is_public = "." in name and name.rpartition(".")[2] not in _PRIVATE_ENDINGS
    return parts.netloc if is_public else ""


def qr_code(address: str) -> Markup | None:
    """Return an address as an SVG with no margin, or None if it would be too fine to scan from paper."""
    if len(address) > _LONGEST_ADDRESS:
        return None
    return Markup(segno.make_qr(address).svg_inline(border=0, omitsize=True, svgclass="qr", lineclass=None))
