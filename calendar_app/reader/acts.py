"""The taps that may change what a reader's browser remembers, and the `keep` parameter that marks them.

A shared cache may hold a page, so the page cannot know whose calendar it shows. Its link only says what the
tap means, and on which calendar it was made. `own_calendar` decides, when the tap arrives, what to store.
"""

from enum import StrEnum
from typing import NamedTuple

from django.http import HttpRequest

KEEP = "keep"


class Act(StrEnum):
    ADOPT = "1"  # "Make this my calendar"
    CHOOSE = "choose"  # another place or method
    CHANGE = "change"  # an own start, or a shift
    UNDO = "undo"
    OPTIONS = "options"
    TIMES = "times"  # matching a mosque's timetable
    COUNTRIES = "countries"  # the reader's list of them, which `country_list` stores
    LANGUAGE = "lang"
    DIGITS = "digits"
    SETTINGS = "settings"  # options, language and digits, in the links of earlier releases


class Tap(NamedTuple):
    act: Act
    made_on: str = ""  # the fingerprint of the calendar that the page showed

    def __str__(self) -> str:
        return f"{self.act}.{self.made_on}" if self.made_on else self.act


def read_tap(text: str) -> Tap | None:
    """Return the tap that a value of `keep` stands for, if any."""
    act, _, made_on = text.partition(".")
    return Tap(Act(act), made_on) if act in list(Act) else None


def tap_of(request: HttpRequest, has_calendar: bool) -> Tap | None:
    """Return a request's tap, if the reader made it.

    A link from elsewhere, such as a chat, can only give a calendar to someone who has none.
    """
    tap, headers = read_tap(request.GET.get(KEEP, "")), request.headers
    if tap is None or any(
        "prefetch" in headers.get(name, "") for name in ("Sec-Purpose", "Purpose", "X-Moz")
    ):
        return None
    is_from_our_page = headers.get("Sec-Fetch-Site", "same-origin") == "same-origin"
    return tap if is_from_our_page or (tap.act is Act.ADOPT and not has_calendar) else None
