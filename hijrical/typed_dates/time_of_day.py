"""Remove the time of day that spreadsheets and exports add after a date."""

import re

_TRAILING_TIME = re.compile(
    r"""
    (?: (?<=\d)t | [\s,،]+ (?:(?:at|a|pukul|jam|saat|الساعه)\s)? )
    (?P<hour>[01]?\d|2[0-3]) (?P<rest>:[0-5]\d (?::[0-5]\d (?:[.,]\d+)?)?)
    \s? (?P<half>[ap]\.?m\.?|ص|م)?
    \s? (?P<zone>z | utc | gmt | (?:utc|gmt)?[+-]\d\d?(?::?\d\d)?)?
    $""",
    re.VERBOSE,
)


def split_time(folded: str) -> tuple[str, bool, bool]:
    """Return the text without its time, whether the date depends on the place, and whether it had a time.

    Midnight with a zone is how programs write a plain date. Any other zoned time is an instant.
    """
    time = ":" in folded and _TRAILING_TIME.search(folded)
    if not time:
        return folded, False, False
    first_hour = 12 if (time["half"] or "").startswith(("a", "ص")) else 0
    is_midnight = int(time["hour"]) == first_hour and not re.search("[1-9]", time["rest"])
    return folded[: time.start()], bool(time["zone"]) and not is_midnight, not is_midnight
