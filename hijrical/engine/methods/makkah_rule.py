"""The rule behind Saudi Arabia's civil calendar, as it has been in each era."""

from hijrical.engine.criteria.checks import LAG, above
from hijrical.engine.dates import lunation_of
from hijrical.engine.methods.conjunction import BEFORE_GREENWICH_MIDNIGHT
from hijrical.engine.methods.method import FirstUse, Kind
from hijrical.engine.methods.rules import Chained, Changed
from hijrical.engine.methods.sunset_rule import AtSunset, Site
from hijrical.engine.place import MAKKAH
from hijrical.engine.text import N_

KAABA = Site(N_("Makkah"), MAKKAH.lat, MAKKAH.lon)

CURRENT_RULE = AtSunset(lambda evenings: [above(LAG, evenings.lag_minutes, 0)], (KAABA,))
_RULE = Changed(
    BEFORE_GREENWICH_MIDNIGHT,
    lunation_of(1420, 1),
    Changed(
        AtSunset(CURRENT_RULE.checks, (KAABA,), needs_conjunction=False), lunation_of(1423, 1), CURRENT_RULE
    ),
)

UMM_AL_QURA_RULE = Chained(
    id="umm-al-qura-rule",
    name=N_("Umm al-Qura rule, recomputed"),
    kind=Kind.NATIONAL,
    description=N_(
        "The rule behind Saudi Arabia’s calendar, without the printed table. Since 1423 AH a month starts "
        "when, at Makkah, the Moon is new before sunset and sets after the Sun. From 1420 to 1422 only the "
        "setting counted; before that, only a new Moon before midnight at Greenwich."
    ),
    citation="King Abdulaziz City for Science and Technology; hijridate (M. Alshehri)",
    first_use=FirstUse(lunation_of(1392, 1), N_("The Umm al-Qura table follows these rules from 1392 AH.")),
    rule=_RULE,
)
