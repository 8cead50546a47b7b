"""The links of the menus at the top of every page."""

from dataclasses import dataclass

from django.conf import settings

from calendar_app.reader.acts import Act
from calendar_app.reader.choices import Choices, encoded
from calendar_app.reader.weeks import WEEK_STARTS
from calendar_app.views.picker import short_list
from calendar_app.wording.digits import DIGITS


@dataclass(frozen=True)
class Link:
    id: str
    text: str
    url: str
    is_current: bool


@dataclass(frozen=True)
class Masthead:
    methods: list[Link]
    languages: list[Link]
    digits: list[Link]
    chosen: dict[str, str]
    week_starts: list[tuple[str, int]]


def masthead(choices: Choices, path: str, own_query: str) -> Masthead:
    # Encoded once: two dozen links differ only in their last parameter.
    without_language = encoded([*choices.pairs_without("lang"), choices.keep(Act.LANGUAGE)])
    without_digits = choices.query_to(Act.DIGITS, "digits")
    return Masthead(
        methods=[
            Link(
                method_id,
                name,
                f"{path}?{choices.query_to_choose(method_id)}{own_query}",
                method_id == choices.method_id,
            )
            for method_id, name in short_list(choices)
        ],
        languages=[
            Link(
                code,
                name,
                f"{path}?{without_language}&lang={code}{own_query}",
                code == choices.language,
            )
            for code, name in settings.LANGUAGES
        ],
        digits=[
            Link(
                code,
                digits[1:4],
                f"{path}?{without_digits}&digits={code}{own_query}",
                code == choices.digits,
            )
            for code, digits in DIGITS.items()
        ],
        chosen=dict(choices.pairs),
        week_starts=list(WEEK_STARTS.items()),
    )
