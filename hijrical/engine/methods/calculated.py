"""The calendars that countries and councils calculate from a rule, other than Umm al-Qura."""

from collections.abc import Callable

from hijrical.engine.criteria.checks import AGE, ALTITUDE, ELONGATION, LAG, Check, above, at_least
from hijrical.engine.dates import lunation_of
from hijrical.engine.methods.makkah_rule import CURRENT_RULE
from hijrical.engine.methods.method import FirstUse, Kind
from hijrical.engine.methods.rules import Chained, Changed, Either, Rule
from hijrical.engine.methods.sunset_rule import AtSunset, Site
from hijrical.engine.methods.worldwide import DIYANET_RULE, apparent_3_and_6_4, apparent_altitude
from hijrical.engine.sky.evenings import Evenings
from hijrical.engine.text import N_

MABIMS_FIRST_USE = FirstUse(lunation_of(1443, 6), N_("The MABIMS countries adopted 3° and 6.4° in 1443 AH."))

_INDONESIAN_SITES = (
    Site(N_("Sabang"), 5.89, 95.32),
    Site(N_("Banda Aceh"), 5.55, 95.32),
    Site(N_("Gunungsitoli"), 1.29, 97.61),
    Site(N_("Padang"), -0.95, 100.35),
    Site(N_("Bengkulu"), -3.8, 102.26),
    Site(N_("Pelabuhan Ratu"), -7.03, 106.55),
    Site(N_("Kupang"), -10.17, 123.6),
    Site(N_("Merauke"), -8.49, 140.4),
)


def _altitude(evenings: Evenings, least_deg: float) -> Check:
    return at_least(ALTITUDE, evenings.at_sunset.topo.moon_altitude_deg, least_deg)


def _topocentric_3_and_6_4(evenings: Evenings) -> list[Check]:
    return [_altitude(evenings, 3), at_least(ELONGATION, evenings.at_sunset.topo.arcl_deg, 6.4)]


def _mabims(
    checks: Callable[[Evenings], list[Check]], altitude: Callable[[Evenings, float], Check], *sites: Site
) -> Rule:
    """Return a MABIMS country's rule, which has been `checks` since Jumada II 1443.

    Before that, the Moon had to be 2° high, and either 3° from the Sun or 8 hours old.
    """
    older = Either(
        AtSunset(lambda e: [altitude(e, 2), at_least(ELONGATION, e.at_sunset.geo.arcl_deg, 3)], sites),
        AtSunset(lambda e: [altitude(e, 2), at_least(AGE, e.age_hours, 8)], sites),
    )
    return Changed(older, MABIMS_FIRST_USE.lunation, AtSunset(checks, sites))


DIYANET = Chained(
    id="diyanet",
    country="TR",
    name=N_("Türkiye (Diyanet)"),
    kind=Kind.NATIONAL,
    description=N_(
        "Türkiye’s calendar since 2016. A month starts when, at any sunset before midnight at Greenwich, the "
        "Moon is at least 5° high, seen from the place, and 8° from the Sun, seen from the Earth’s centre. A "
        "later sunset on the American mainland counts too, if the Moon is new before dawn in Wellington, New "
        "Zealand."
    ),
    citation="Diyanet İşleri Başkanlığı (2016)",
    first_use=FirstUse(lunation_of(1437, 1), N_("Türkiye adopted its present rule in 1437 AH.")),
    rule=DIYANET_RULE,
)
ANKARA = Chained(
    id="ankara",
    name=N_("Moon over Ankara"),
    kind=Kind.NATIONAL,
    description=N_(
        "A month starts when the new Moon is above the horizon at sunset in Ankara. This is sometimes given "
        "as Türkiye’s rule, but the Diyanet’s calendar fits the published dates far better."
    ),
    citation="sameraamar/hijri",
    rule=AtSunset(
        lambda evenings: [above(ALTITUDE, evenings.at_sunset.topo.moon_altitude_deg, 0)],
        (Site(N_("Ankara"), 39.93, 32.86),),
    ),
)
FCNA = Chained(
    id="fcna",
    name=N_("North America (Fiqh Council)"),
    kind=Kind.NATIONAL,
    description=N_(
        "The calendar of the Fiqh Council of North America. A month starts when, at Makkah, the Moon is new "
        "before sunset and sets after the Sun. The council now words its rule as 5° and 8° anywhere on "
        "Earth, but the dates that we could check fit this one."
    ),
    citation="Fiqh Council of North America",
    rule=CURRENT_RULE,
)
INDONESIA = Chained(
    id="indonesia",
    country="ID",
    name=N_("Indonesia (government)"),
    kind=Kind.NATIONAL,
    description=N_(
        "The calendar of Indonesia’s Ministry of Religious Affairs. A month starts when, at sunset at any of "
        "eight sites from Sabang to Merauke, the Moon appears at least 3° high and is 6.4° from the Sun, "
        "seen from the Earth’s centre. Before mid-1443 AH it needed 2°, and either 3° from the Sun or an age "
        "of 8 hours. Ramadan and the Eids are confirmed at a meeting on the evening itself."
    ),
    citation="Kementerian Agama; MABIMS",
    rule=_mabims(apparent_3_and_6_4, apparent_altitude, *_INDONESIAN_SITES),
)
MALAYSIA = Chained(
    id="malaysia",
    country="MY",
    name=N_("Malaysia"),
    kind=Kind.NATIONAL,
    description=N_(
        "Malaysia’s official calendar. A month starts when, seen from Kuala Lumpur at sunset, the Moon is at "
        "least 3° high and 6.4° from the Sun. Before mid-1443 AH it needed 2°, and either 3° from the Sun or "
        "an age of 8 hours."
    ),
    citation="JAKIM; MABIMS",
    rule=_mabims(_topocentric_3_and_6_4, _altitude, Site(N_("Kuala Lumpur"), 3.14, 101.69)),
)
SINGAPORE = Chained(
    id="singapore",
    country="SG",
    name=N_("Singapore"),
    kind=Kind.NATIONAL,
    description=N_(
        "The calendar of Singapore’s Islamic Religious Council. A month starts when, seen from Singapore at "
        "sunset, the Moon is at least 3° high and 6.4° from the Sun. Before mid-1443 AH it needed 2°, and "
        "either 3° from the Sun or an age of 8 hours."
    ),
    citation="MUIS; MABIMS",
    rule=_mabims(_topocentric_3_and_6_4, _altitude, Site(N_("Singapore"), 1.29, 103.85)),
)
EGYPT = Chained(
    id="egypt",
    country="EG",
    name=N_("Egypt"),
    kind=Kind.NATIONAL,
    description=N_(
        "The rule reported for Egypt’s calendar. A month starts when the new Moon sets at least 5 minutes "
        "after the Sun in Cairo. Religious dates are announced by Dar al-Ifta, and can differ."
    ),
    citation="sameraamar/hijri",
    rule=AtSunset(
        lambda evenings: [at_least(LAG, evenings.lag_minutes, 5)], (Site(N_("Cairo"), 30.04, 31.24),)
    ),
)
