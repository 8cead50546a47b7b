"""Tell someone who goes out to look where the crescent is, what will show it, and what is not it."""

from django.utils.translation import gettext, ngettext

from calendar_app.language.phrases import degrees
from hijrical.engine.criteria import chance, odeh, yallop
from hijrical.engine.sky.evenings import Evenings
from hijrical.engine.sky.looks import Dusk, Lookalike, Spot

_FIST_DEG = 10


def position(dusk: Dusk) -> str:
    """Say how high the crescent is at the best time, and how far to which side of the sunset."""
    sideways_deg = dusk.right_of_sunset_deg
    if abs(sideways_deg) < 1:
        text = gettext("It will be %(height)s high, straight above where the Sun set.")
    elif sideways_deg < 0:
        text = gettext("It will be %(height)s high, and %(angle)s to the left of where the Sun set.")
    else:
        text = gettext("It will be %(height)s high, and %(angle)s to the right of where the Sun set.")
    slots = {"height": in_fists(max(dusk.moon.altitude_deg, 0)), "angle": in_fists(abs(sideways_deg))}
    return f"{text % slots} {gettext('Measure with your fist at arm’s length.')}"


def in_fists(angle_deg: float) -> str:
    """Return an angle with its size to the nearest half fist, as in "14° (1½ fists)"."""
    count, has_a_half = divmod(round(2 * round(angle_deg) / _FIST_DEG), 2)
    if not count:
        fists = gettext("half a fist") if has_a_half else gettext("under half a fist")
    elif has_a_half:
        fists = ngettext("%(count)s½ fists", "%(count)s½ fists", count) % {"count": count}
    else:
        fists = ngettext("%(count)s fist", "%(count)s fists", count) % {"count": count}
    return f"{_angle(angle_deg)} ({fists})"


def _angle(angle_deg: float) -> str:
    return degrees(angle_deg, 1 if angle_deg < 0.95 else 0)


def binoculars(evening: Evenings) -> str:
    """Say whether binoculars would help with a crescent that is too faint for the eye, or else nothing."""
    if evening.once(chance.of)[0] > chance.MEDIUM.floor:
        return ""
    if evening.once(yallop.q)[0] > yallop.D.floor or evening.once(odeh.v)[0] >= odeh.C.floor:
        return gettext("Binoculars may show it, though the eye alone probably will not.")
    return gettext("Even binoculars are unlikely to show it.")


def lookalikes(dusk: Dusk) -> str:
    """Say where each planet is that may be taken for the crescent, or nothing if there is none."""
    if not dusk.lookalikes:
        return ""
    warning = gettext("A planet is a point of light: do not take it for the crescent.")
    return " ".join([*(_beside(dusk.moon, planet) for planet in dusk.lookalikes), warning])


def _beside(moon: Spot, planet: Lookalike) -> str:
    up_deg = planet.spot.altitude_deg - moon.altitude_deg
    is_mostly_upright = 2 * up_deg**2 >= planet.from_moon_deg**2
    if is_mostly_upright and up_deg > 0:
        text = gettext("%(planet)s is %(angle)s above the Moon.")
    elif is_mostly_upright:
        text = gettext("%(planet)s is %(angle)s below the Moon.")
    elif planet.spot.azimuth_deg < moon.azimuth_deg:
        text = gettext("%(planet)s is %(angle)s to the left of the Moon.")
    else:
        text = gettext("%(planet)s is %(angle)s to the right of the Moon.")
    return text % {"planet": gettext(planet.name), "angle": _angle(planet.from_moon_deg)}
