"""Calendars that give the whole world one date."""

from dataclasses import replace

from hijrical.engine.criteria.checks import AGE, ALTITUDE, ELONGATION, Check, above, at_least
from hijrical.engine.dates import lunation_of
from hijrical.engine.earth import regions
from hijrical.engine.methods.conjunction import ConjunctionBefore, universal_time
from hijrical.engine.methods.globe_rule import OnEarth
from hijrical.engine.methods.makkah_rule import KAABA
from hijrical.engine.methods.method import FirstUse, Kind
from hijrical.engine.methods.rules import Both, Chained, Either
from hijrical.engine.methods.sunset_rule import AtSunset, Site
from hijrical.engine.sky.evenings import Evenings
from hijrical.engine.sky.local import refracted_deg
from hijrical.engine.sky.setting import dawns
from hijrical.engine.text import N_


def geocentric_5_and_8(evenings: Evenings) -> list[Check]:
    geo = evenings.at_sunset.geo
    return [at_least(ALTITUDE, geo.moon_altitude_deg, 5), at_least(ELONGATION, geo.arcl_deg, 8)]


def topocentric_5_and_8(evenings: Evenings) -> list[Check]:
    topo, geo = evenings.at_sunset.topo, evenings.at_sunset.geo
    return [at_least(ALTITUDE, topo.moon_altitude_deg, 5), at_least(ELONGATION, geo.arcl_deg, 8)]


def apparent_altitude(evenings: Evenings, least_deg: float) -> Check:
    return at_least(ALTITUDE, refracted_deg(evenings.at_sunset.topo.moon_altitude_deg), least_deg)


def apparent_3_and_6_4(evenings: Evenings) -> list[Check]:
    return [apparent_altitude(evenings, 3), at_least(ELONGATION, evenings.at_sunset.geo.arcl_deg, 6.4)]


_ON_LAND = OnEarth(
    geocentric_5_and_8, regions.land, N_("on land before midnight at Greenwich %(finding)s"), True
)
_ANYWHERE = OnEarth(
    topocentric_5_and_8, regions.anywhere, N_("before midnight at Greenwich %(finding)s"), True
)
_IN_THE_AMERICAS = OnEarth(
    geocentric_5_and_8, regions.american_mainland, N_("on the American mainland %(finding)s")
)
_BEFORE_NEW_ZEALANDS_DAWN = ConjunctionBefore(
    lambda days: dawns(days + 1, -41.29, 174.78), N_("dawn in Wellington")
)
DIYANET_RULE = Either(
    _ANYWHERE, Both(replace(_IN_THE_AMERICAS, checks=topocentric_5_and_8), _BEFORE_NEW_ZEALANDS_DAWN)
)
MAKKAH_HALF = AtSunset(apparent_3_and_6_4, (Site(KAABA.name, 21.354813, 39.984063),))
_VIWA_HALF = AtSunset(
    lambda evenings: [apparent_altitude(evenings, 0)],
    (Site(N_("Viwa"), -17.149687, 176.909812),),
    needs_conjunction=False,
    needs_moon_up=False,
)

KHGT = Chained(
    id="khgt",
    name=N_("Muhammadiyah global (KHGT)"),
    kind=Kind.WORLDWIDE,
    description=N_(
        "The single global calendar of Indonesia’s Muhammadiyah. A month starts when, at a sunset on land "
        "before midnight at Greenwich, the Moon is at least 5° high and 8° from the Sun, seen from the "
        "Earth’s centre. A later sunset on the American mainland counts too, if the Moon is new before dawn "
        "in Wellington, New Zealand."
    ),
    citation="Muhammadiyah, Kalender Hijriah Global Tunggal",
    first_use=FirstUse(lunation_of(1447, 1), N_("Muhammadiyah adopted its global calendar from 1447 AH.")),
    rule=Either(_ON_LAND, Both(_IN_THE_AMERICAS, _BEFORE_NEW_ZEALANDS_DAWN)),
)
ISTANBUL_1978 = Chained(
    id="istanbul-1978",
    name=N_("Istanbul 1978"),
    kind=Kind.WORLDWIDE,
    description=N_(
        "The rule of the 1978 Istanbul conference, which Türkiye kept from 1400 to 1436 AH. A month starts "
        "when, at any sunset before midnight at Greenwich, the Moon is at least 5° high and 8° from the "
        "Sun, seen from the Earth’s centre."
    ),
    citation="Istanbul conference on the sighting of the crescent (1978)",
    first_use=FirstUse(lunation_of(1400, 1), N_("Türkiye adopted the Istanbul rule from 1400 AH.")),
    rule=replace(_ANYWHERE, checks=geocentric_5_and_8),
)
CONJUNCTION = Chained(
    id="conjunction",
    name=N_("Day of the new Moon"),
    kind=Kind.WORLDWIDE,
    description=N_(
        "Day 1 is the date, at Greenwich, on which the Moon is new. No community is known to keep it: it is "
        "the earliest that a month could start, a day or two before any sighting."
    ),
    citation="sameraamar/hijri",
    rule=ConjunctionBefore(universal_time(48), N_("the end of the next day at Greenwich")),
)
CONJUNCTION_SUNSET = Chained(
    id="conjunction-sunset",
    name=N_("First sunset after the new Moon"),
    kind=Kind.WORLDWIDE,
    description=N_(
        "A proposal for one world calendar. The month begins at the place where the Sun is setting when the "
        "Moon is new, and everyone takes that evening’s date: the date at Greenwich six hours earlier."
    ),
    citation="sameraamar/hijri",
    rule=ConjunctionBefore(universal_time(30), N_("that date’s last sunset on Earth")),
)
MAKKAH_CONJUNCTION = Chained(
    id="makkah-conjunction",
    name=N_("New Moon before Makkah’s sunset"),
    kind=Kind.WORLDWIDE,
    description=N_(
        "A proposal for one world calendar. The month begins at Makkah’s first sunset after the Moon is new, "
        "even if the Moon has already set there."
    ),
    citation="sameraamar/hijri",
    rule=AtSunset(lambda evenings: [above(AGE, evenings.age_hours, 0)], (KAABA,), needs_moon_up=False),
)
MAKKAH_VIWA = Chained(
    id="makkah-viwa",
    name=N_("Makkah and Viwa"),
    kind=Kind.WORLDWIDE,
    description=N_(
        "A proposal for one world calendar. At Makkah’s sunset the Moon must appear at least 3° high and be "
        "at least 6.4° from the Sun, seen from the Earth’s centre. It must also have been above the horizon "
        "at that date’s sunset on Viwa, in Fiji, near the date line."
    ),
    citation="mahalisyarifuddin/HilalCalc",
    rule=Both(MAKKAH_HALF, _VIWA_HALF),
)
