"""Read a date with its time, as programs write it."""

import re
from datetime import datetime

from hijrical.engine.text import N_, Refusal
from hijrical.typed_dates.folding import fold


def read_moment(text: str) -> datetime:
    """Return the moment that an ISO 8601 text names, or raise `Refusal`."""
    # An unescaped + arrives as a space.
    plain = re.sub(r"(?<=:\d\d)(\.\d+)? (?=\d\d(:?\d\d)?$)", r"\1+", fold(text).upper())
    try:
        return datetime.fromisoformat(plain)
    except ValueError:
        raise Refusal(
            N_("“%(value)s” is not a date and time, such as %(example)s."),
            value=text,
            example="2026-02-17T19:00:00+03:00",
        ) from None
