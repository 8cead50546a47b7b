"""The site's stylesheets as one text, which pages carry so that they paint without another round trip."""

import base64
import hashlib
import re
from pathlib import Path

# In order, each with the media that it is for.
SHEETS = {
    "colours": "all",
    "dark": "screen and (prefers-color-scheme: dark)",
    "base": "all",
    "masthead": "all",
    "calendar": "all",
    "pages": "all",
    "countries": "all",
    "own-dates": "all",
    "sky": "all",
    "timetable": "all",
}


def joined_css(folder: Path) -> str:
    """Return the sheets in a folder as one, without comments or spare white space."""
    parts = []
    for name, media in SHEETS.items():
        css = (folder / f"{name}.css").read_text("utf-8")
        parts.append(css if media == "all" else f"@media {media} {{{css}}}")
    without_comments = re.sub(r"/\*.*?\*/", "", "".join(parts), flags=re.DOTALL)
    return re.sub(r" ?([{};]) ?|([:,]) ", r"\1\2", " ".join(without_comments.split())).replace(";}", "}")


def policy_source(css: str) -> str:
    """Return the hash by which the content security policy allows this text, and no other, inline."""
    return f"'sha256-{base64.b64encode(hashlib.sha256(css.encode()).digest()).decode()}'"
