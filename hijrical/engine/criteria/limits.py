"""Criteria that compare one or two simple figures at sunset with fixed limits."""

from hijrical.engine.criteria.checks import AGE, ALTITUDE, ELONGATION, LAG, above, at_least
from hijrical.engine.criteria.criterion import Criterion, Zone
from hijrical.engine.text import N_

BABYLONIAN = Criterion(
    id="babylonian",
    name=N_("Babylonian"),
    description=N_(
        "The oldest known rule of thumb. At sunset the Moon must be more than 24 hours old, and it must set "
        "more than 48 minutes after the Sun."
    ),
    source="M. Sh. Odeh (2004) and B. E. Schaefer (1996)",
    checks=lambda evenings: [above(AGE, evenings.age_hours, 24), above(LAG, evenings.lag_minutes, 48)],
)
DANJON = Criterion(
    id="danjon",
    name=N_("Danjon limit"),
    description=N_(
        "Closer to the Sun than 7°, Danjon found, there is no crescent to see. A month starts when the Moon "
        "is farther than that at sunset, seen from the place. Schaefer also puts the limit at 7°, Odeh at "
        "6.4° and McNally at 5°. Passing it does not mean that the crescent will be seen."
    ),
    source="A. Danjon (1936)",
    checks=lambda evenings: [above(ELONGATION, evenings.at_sunset.topo.arcl_deg, 7)],
    zones=(
        Zone("above-danjon", N_("Past Danjon’s and Schaefer’s 7°"), 7),
        Zone("above-odeh", N_("Past Odeh’s 6.4° only"), 6.4),
        Zone("above-mcnally", N_("Past McNally’s 5° only"), 5),
        Zone("below", N_("Short of every published limit")),
    ),
)
MOONSET = Criterion(
    id="moonset",
    name=N_("Moonset after sunset"),
    description=N_(
        "A month starts when the Moon is new before sunset and sets after the Sun, however briefly. This is "
        "the Umm al-Qura rule moved to your place. It asks only that the Moon is there, not that it is seen."
    ),
    source="Wujud al-hilal",
    checks=lambda evenings: [above(LAG, evenings.lag_minutes, 0)],
)
MABIMS = Criterion(
    id="mabims",
    name=N_("MABIMS (3° and 6.4°)"),
    description=N_(
        "The rule agreed by Brunei, Indonesia, Malaysia and Singapore, applied at your place. At sunset the "
        "Moon must be at least 3° high, seen from the place, and at least 6.4° from the Sun, seen from the "
        "Earth’s centre."
    ),
    source="MABIMS (2021)",
    note=N_(
        "Our altitude leaves out refraction. Indonesia’s agency includes it, and prints about 0.25° more."
    ),
    checks=lambda evenings: [
        at_least(ALTITUDE, evenings.at_sunset.topo.moon_altitude_deg, 3),
        at_least(ELONGATION, evenings.at_sunset.geo.arcl_deg, 6.4),
    ],
)
