"""What a reader should know before trusting the dates on a page."""

from collections.abc import Sequence

from django.utils.translation import gettext

from calendar_app.choices import Choices
from hijrical.engine.methods.method import Method
from hijrical.engine.methods.sunset_rule import HIGHEST_LATITUDE
from hijrical.engine.sky.ephemeris import is_precise


def notices(choices: Choices, span: range, methods: Sequence[Method] = ()) -> list[str]:
    found = []
    if abs(choices.place.lat) > HIGHEST_LATITUDE and any(m.needs_place for m in methods or [choices.method]):
        found.append(
            gettext(
                "This near the pole the crescent can be missed for weeks, so month starts follow latitude "
                "60° on the same meridian. The badges still rate this place itself."
            )
        )
    return found + sky_notices(span)


def sky_notices(span: range) -> list[str]:
    if is_precise(span[0]) and is_precise(span[-1]):
        return []
    return [
        gettext(
            "Outside the years 1550 to 2650 the Moon’s position and the Earth’s rotation are less "
            "certain, and so is anything computed from the sky."
        )
    ]
