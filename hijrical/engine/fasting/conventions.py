"""The table of conventions for dawn and Maghrib. docs/fasting.md says where each comes from."""

from dataclasses import dataclass, replace

from hijrical.engine.events import tradition_of
from hijrical.engine.methods.method import Method
from hijrical.engine.text import N_, Country, Phrase, Refusal

SHIA_MAGHRIB_DEG = 4.5  # the Sun's depression when the redness has left the east
_WAIT_FOR_SHIA_MAGHRIB = ("iran", "sistani")
DAWN_ANGLES_DEG = (9, 24)
MOST_DAWN_MINUTES, MOST_MAGHRIB_MINUTES = 120, 60


@dataclass(frozen=True)
class Convention:
    """How a timetable is worked out. Minutes are added to the Sun's own times, so positive is later."""

    id: str  # a country's code in lower case, or else a name. URLs hold it, so it never changes
    dawn_deg: float  # the Sun's depression
    maghrib_minutes: float  # after sunset
    dawn_minutes: float = 0
    is_checked: bool = True  # against the authority's timetables. Otherwise it is by repute
    imsak_minutes: int | None = None  # before dawn, where timetables print that
    maghrib_deg: float | None = None  # wait also until the Sun is this far down
    more_from_june: float = 0  # minutes after sunset, until the end of December
    metres_a_minute: float | None = None  # this much height adds a minute to Maghrib
    uses_dip: bool = False  # of the horizon, as seen from a height
    is_seasonal: bool = False  # dawn is no earlier than by the Moonsighting Committee's rule
    name: str = ""  # of one that is no country's
    # What a reader or a site has added, to match a mosque.
    own_dawn_deg: float | None = None
    own_dawn_minutes: int = 0
    own_maghrib_minutes: int = 0

    @property
    def title(self) -> Phrase | Country:
        return Phrase(self.name) if self.name else Country(self.id.upper())

    @property
    def uses_elevation(self) -> bool:
        return self.uses_dip or self.metres_a_minute is not None

    @property
    def is_matched(self) -> bool:
        return bool(self.own_dawn_deg or self.own_dawn_minutes or self.own_maghrib_minutes)


USUAL = Convention("18-degrees", 18, 3, is_checked=False, name=N_("Dawn at 18°"))
_TABLE = (
    USUAL,
    Convention("15-degrees", 15, 3, is_checked=False, name=N_("Dawn at 15°")),
    Convention("12-degrees", 12, 3, is_checked=False, name=N_("Dawn at 12°")),
    Convention("moonsighting-committee", 18, 3, is_seasonal=True, name=N_("Moonsighting Committee")),
    Convention("ae", 18.2, 4),
    Convention("bd", 18, 4, dawn_minutes=-1, is_checked=False),
    Convention("bn", 20, 0, imsak_minutes=10),
    Convention("de", 18, 6),
    Convention("dz", 18, 4),
    Convention("eg", 19.5, 0),
    Convention("id", 20, 3, dawn_minutes=2, imsak_minutes=10, metres_a_minute=190),
    Convention("ir", 17.7, 0, maghrib_deg=SHIA_MAGHRIB_DEG, is_checked=False),
    Convention("jo", 18, 6),
    Convention("ma", 19, 5, dawn_minutes=-1, metres_a_minute=400),
    Convention("my", 18, 3, dawn_minutes=1, imsak_minutes=10),
    Convention("om", 18, 7),
    Convention("qa", 18, 3, dawn_minutes=-1),
    Convention("ru", 18, 4, is_checked=False),
    Convention("sa", 18.5, 1),
    Convention("sg", 20, 2, imsak_minutes=10),
    Convention("tn", 18, 2, uses_dip=True),
    Convention("tr", 18, 7, more_from_june=1),
)
CONVENTIONS = {convention.id: convention for convention in _TABLE}


def convention_named(name: str) -> Convention:
    if name.lower() not in CONVENTIONS:
        raise Refusal(
            N_("“%(value)s” is not one of: %(allowed)s."), value=name, allowed=", ".join(CONVENTIONS)
        )
    return CONVENTIONS[name.lower()]


def convention_for(
    country: str,
    method: Method | None = None,
    named: Convention | None = None,
    dawn_angle: float | None = None,
    dawn_minutes: int = 0,
    maghrib_minutes: int = 0,
) -> Convention:
    """Return the named convention, or else the country's, with a reader's own changes to it.

    A Shia calendar waits for the later Maghrib under any convention.
    """
    found = named or CONVENTIONS.get(country.lower(), USUAL)
    waits = method is not None and tradition_of(method) in _WAIT_FOR_SHIA_MAGHRIB
    return replace(
        found,
        maghrib_deg=SHIA_MAGHRIB_DEG if waits else found.maghrib_deg,
        own_dawn_deg=dawn_angle,
        own_dawn_minutes=dawn_minutes,
        own_maghrib_minutes=maghrib_minutes,
    )
