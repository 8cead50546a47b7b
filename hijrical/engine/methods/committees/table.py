"""The table of committees. To add one, add a row: `hijrical fit_committees` learns from any dates we hold."""

from dataclasses import dataclass
from enum import StrEnum

from hijrical.engine.criteria import yallop


class Habit(StrEnum):
    """A way of deciding months, whose committees share weights.

    A committee with no recorded dates of its own uses its habit's weights alone.
    """

    STRICT = "strict"  # wants a crescent that the naked eye can really see
    LENIENT = "lenient"  # accepts optical aid, or a hard sighting
    EARLY = "early"  # often starts with Saudi Arabia
    PRINTED = "printed"  # seldom leaves the Umm al-Qura table, whatever the sky
    # The habits of countries whose forecast is based on another calendar, called their leader.
    FOLLOWER = "follower"  # starts when its leader announces
    CALCULATED = "calculated"  # keeps to a calculated calendar
    LATE = "late"  # starts a day after its leader when the crescent is hard to see
    QUICK = "quick"  # sometimes starts a day before its leader
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class Row:
    id: str
    country: str
    body: str  # the committee's own name
    habit: Habit
    sites: tuple[tuple[float, float], ...]  # latitude and longitude of where its sightings tend to come from
    short_name: str = ""  # where the country has several committees
    rule_of: str = ""  # the id of a method whose rule it is known to use as a guide
    least_q: float | None = None  # the Yallop q that it requires at one of its sites, if it has such a limit
    leader: str = ""  # the id of a method that it usually starts with
    doubt: float = 0.0  # from 0 to 1: how little we know of the way in which it follows its leader

    @property
    def needs_a_moon_at_makkah(self) -> bool:
        """Tell whether it never starts a month of its own accord after an evening with no Moon at Makkah.

        Other committees judge by their own sky, where the Moon may be some hours older.
        """
        return self.habit is not Habit.QUICK if self.leader else self.habit is Habit.PRINTED


STRICT, LENIENT, EARLY, PRINTED = Habit.STRICT, Habit.LENIENT, Habit.EARLY, Habit.PRINTED

_NORTH_AMERICA = ((32.7, -117.2), (25.8, -80.2), (25.9, -97.5), (47.6, -122.3))
_MOROCCO = ((34.0, -6.8), (30.4, -9.6), (23.7, -15.9))
_SOUTH_AFRICA = ((-33.9, 18.4), (-26.2, 28.0))
_LONDON = (51.5, -0.1)

# fmt: off
ROWS = (
    Row("afghanistan", "AF", "Supreme Court of Afghanistan", EARLY, ((34.3, 62.2), (31.0, 61.9), (36.7, 67.1))),
    Row("australia-sighting", "AU", "Moonsighting Australia", STRICT, ((-32.0, 115.9), (-12.5, 130.8), (-37.8, 145.0))),
    Row("bangladesh", "BD", "Islamic Foundation Bangladesh", STRICT, ((24.4, 88.6), (22.3, 91.8), (26.0, 88.5))),
    Row("chicago-hilal", "US", "Chicago Hilal Committee", LENIENT, _NORTH_AMERICA, "Chicago Hilal"),
    Row("gambia", "GM", "Gambia Supreme Islamic Council", EARLY, ((13.5, -16.6),)),
    Row("ghana", "GH", "National Hilal Committee of Ghana", EARLY, ((4.9, -1.8), (10.1, -2.5))),
    Row("guyana", "GY", "Central Moon Sighting Committee of Guyana", STRICT, ((6.8, -58.2),)),
    Row("india", "IN", "India’s Ruet-e-Hilal committees", STRICT, ((28.6, 77.2), (23.0, 72.6), (19.1, 72.9), (13.0, 77.6))),
    Row("iran", "IR", "Office of Iran’s Supreme Leader", LENIENT, ((37.6, 45.1), (30.3, 48.3), (27.2, 56.3), (25.3, 60.6)), least_q=yallop.D.floor),
    Row("japan", "JP", "Ruyat-e-Hilal Committee Japan", LENIENT, ((26.2, 127.7), (33.6, 130.4)), rule_of="malaysia"),
    Row("jordan", "JO", "General Iftaa’ Department of Jordan", EARLY, ((32.0, 35.9), (29.5, 35.0))),
    Row("kenya", "KE", "Kenya Fatwa Council", STRICT, ((-0.1, 34.8), (-4.1, 39.7), (3.9, 41.9))),
    Row("malawi", "MW", "National Moonsighting Committee of Malawi", STRICT, ((-14.0, 33.8), (-15.8, 35.0))),
    Row("mauritania", "MR", "Ministry of Islamic Affairs of Mauritania", LENIENT, ((18.1, -16.0), (20.9, -17.0))),
    Row("morocco", "MA", "Ministère des Habous et des Affaires islamiques", STRICT, ((34.0, -6.8),)),
    Row("nahdlatul-ulama", "ID", "Lembaga Falakiyah PBNU", LENIENT, ((5.5, 95.3), (-7.0, 106.5)), "Nahdlatul Ulama", "indonesia"),
    Row("netherlands-hilal", "NL", "Roeyat-e-Hilal Comité Nederland", STRICT, ((34.0, -6.8),)),
    Row("new-zealand", "NZ", "FIANZ Hilal Committee", STRICT, ((-36.8, 174.8), (-46.4, 168.4))),
    Row("nigeria", "NG", "National Moonsighting Committee of Nigeria", EARLY, ((13.1, 5.2), (6.5, 3.4))),
    Row("north-america-chc", "US", "Central Hilal Committee of North America", LENIENT, _NORTH_AMERICA, "Central Hilal Committee"),
    Row("oman", "OM", "Ministry of Endowments and Religious Affairs of Oman", LENIENT, ((23.6, 58.4), (17.0, 54.1))),
    Row("pakistan", "PK", "Central Ruet-e-Hilal Committee", STRICT, ((24.9, 67.0), (30.2, 67.0), (34.0, 71.6), (25.1, 62.3))),
    Row("saudi-sighting", "SA", "Supreme Court of Saudi Arabia", PRINTED, ()),
    Row("senegal", "SN", "Commission d’observation du croissant lunaire", LENIENT, ((14.7, -17.4), (12.6, -16.3))),
    Row("sistani", "IQ", "Office of Ayatollah al-Sistani", STRICT, ((32.0, 44.3), (30.5, 47.8)), "Sistani"),
    Row("south-africa", "ZA", "Jamiatul Ulama South Africa", STRICT, _SOUTH_AFRICA),
    Row("sri-lanka", "LK", "All Ceylon Jamiyyathul Ulama", STRICT, ((6.9, 79.9), (9.7, 80.0))),
    Row("toronto-hilal", "CA", "Hilal Committee of Metropolitan Toronto", LENIENT, _NORTH_AMERICA, "Toronto Hilal"),
    Row("trinidad", "TT", "Darul Uloom Trinidad and Tobago", STRICT, ((10.7, -61.5),)),
    Row("uk-new-crescent", "GB", "New Crescent Society", STRICT, (_LONDON, (50.4, -4.1), (55.9, -4.3)), "New Crescent Society"),
    Row("uk-wifaq", "GB", "Wifaqul Ulama", STRICT, (_LONDON, *_MOROCCO, *_SOUTH_AFRICA), "Wifaqul Ulama"),
    Row("zanzibar", "TZ", "Office of the Mufti of Zanzibar", STRICT, ((-6.2, 39.2), (-2.5, 32.9)), "Zanzibar"),
)
# fmt: on
