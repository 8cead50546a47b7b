"""The directory of one site's methods: the built-in ones, its own authorities, and all announcements.

A site's own authority may have an id that a later release gives to a built-in method. The authority
keeps it, and on that site the built-in goes by `builtin.<id>`, which names it on every site.
"""

from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass, replace

from hijrical.engine.calendar import Calendar, YearSupplier, computed_years
from hijrical.engine.corrections import NO_CORRECTIONS, NO_PINS, Corrections
from hijrical.engine.countries import Evidence, practice_in
from hijrical.engine.methods import METHODS
from hijrical.engine.methods.arithmetic import BOHRA, TABULAR_FAMILY
from hijrical.engine.methods.committees.country_calendars import COUNTRY_CALENDARS, NO_COUNTRY
from hijrical.engine.methods.community import Community
from hijrical.engine.methods.method import BUILT_IN_PREFIX, Kind, Method
from hijrical.engine.methods.pins import Pins
from hijrical.engine.place import MAKKAH, Place
from hijrical.engine.text import N_, Refusal, Verbatim

# The ids that every release has reserved for built-in methods. Never add one: some site's own
# authority may already have it.
NEVER_FREE = frozenset(
    """all studies umm-al-qura saudi-sighting egypt indonesia malaysia morocco fcna pakistan singapore diyanet
    umm-al-qura-rule ankara khgt istanbul-1978 makkah-viwa makkah-conjunction conjunction-sunset conjunction
    chance yallop yallop-aided odeh odeh-aided mabims saao schaefer segura bruin indian maunder fotheringham
    babylonian danjon moonset heuristic civil tbla bohra eight-year-368 eight-year-257 eight-year-146 linear
    """.split()  # noqa: SIM905
) | {method.id for method in TABULAR_FAMILY}

LOCAL = "local"  # whichever method is followed where the reader is
# Lists of methods show only the first of the seventy tabular ones, and `local` in place of each country's.
_UNLISTED = {method.id for method in (*TABULAR_FAMILY[1:], *COUNTRY_CALENDARS.values())}
_KNOWN_EVERYWHERE = ("umm-al-qura", "yallop", "diyanet", "chance", "civil", "khgt")


@dataclass(frozen=True)
class OwnAuthority:
    id: str
    name: str
    base_id: str  # always that of a built-in method


@dataclass(frozen=True)
class Announced:
    method_id: str
    lunation: int
    first_day: int
    source: str = ""


class UnknownMethod(Refusal):
    """Raised when an id names no method, or one that this site cannot use."""


def is_built_in(method_id: str) -> bool:
    return method_id in METHODS or method_id == LOCAL


def takes_announcements(method: Method) -> bool:
    """Return whether month starts can be announced for a method.

    They cannot for an arithmetic calendar (except the Bohra one), or for a criterion that is applied at each
    reader's own place.
    """
    return method.kind not in (Kind.LOCAL, Kind.ARITHMETIC) or method is BOHRA


class Directory:
    """Finds a site's methods by id or by country, and builds calendars with their announcements."""

    def __init__(self, authorities: Iterable[OwnAuthority] = (), announced: Iterable[Announced] = ()) -> None:
        self._own = {authority.id: authority for authority in authorities}
        self._built_in = {
            name: replace(method, id=self.id_here(name)) if name in self._own else method
            for name, method in METHODS.items()
        }
        communities = [
            Community.over(self._built_in[own.base_id], own.id, own.name)
            for own in self._own.values()
            if own.base_id in METHODS
        ]
        self.methods: Mapping[str, Method] = {m.id: m for m in (*self._built_in.values(), *communities)}
        self.offered = (*communities, *(m for name, m in self._built_in.items() if name not in _UNLISTED))
        self._announced = list(announced)
        self._corrections = _by_method(self._announced)

    def __reduce__(self) -> tuple[object, ...]:
        """Pickle only what it was made from, since methods are told apart by identity."""
        return Directory, (list(self._own.values()), self._announced)

    def without(self, months: Container[tuple[str, int]]) -> "Directory":
        """Return a copy that lacks some announcements, each named by its method's id and its lunation."""
        kept = [row for row in self._announced if (row.method_id, row.lunation) not in months]
        return Directory(self._own.values(), kept)

    def id_here(self, built_in_id: str) -> str:
        """Return a built-in method's id on this site: prefixed, if an authority has taken the plain id."""
        return BUILT_IN_PREFIX + built_in_id if built_in_id in self._own else built_in_id

    def built_in(self, built_in_id: str) -> Method:
        return self._built_in[built_in_id]

    def means_local(self, method_id: str) -> bool:
        return method_id in (self.id_here(LOCAL), BUILT_IN_PREFIX + LOCAL)

    def local(self, country: str) -> Method:
        """Return the calendar of a country, or of a region such as "IN-KL"."""
        own = COUNTRY_CALENDARS.get(country) or COUNTRY_CALENDARS.get(
            country[:2], COUNTRY_CALENDARS[NO_COUNTRY]
        )
        return self._built_in[practice_in(country).calendar or own.id]

    def named(self, method_id: str, country: str = "") -> Method:
        if self.means_local(method_id):
            return self.local(country)
        if method := self.methods.get(method_id):
            return method
        if own := self._own.get(method_id):
            raise UnknownMethod(
                N_("“%(name)s” follows the method “%(value)s”, which this site does not have."),
                name=Verbatim(own.name),
                value=own.base_id,
            )
        if method := self._built_in.get(method_id.removeprefix(BUILT_IN_PREFIX)):
            return method
        raise UnknownMethod(
            N_("There is no method “%(value)s”. The methods are: %(allowed)s."),
            value=method_id,
            allowed=", ".join([self.id_here(LOCAL), *(method.id for method in self.offered), "tabular-…"]),
        )

    def has_authority(self, method_id: str) -> bool:
        return method_id in self._own

    @property
    def announcers(self) -> list[Method]:
        """Return the methods that take announcements: the listed ones, then the countries' calendars."""
        countries = (self._built_in[each.id] for each in COUNTRY_CALENDARS.values())
        return [*filter(takes_announcements, self.offered), *countries]

    def followed_in(self, country: str) -> list[Method]:
        """Return a country's own calendar, and then the methods used there. Return none if we do not know."""
        practice = practice_in(country)
        if practice.evidence is Evidence.NONE:
            return []
        return list(dict.fromkeys([self.local(country), *map(self.built_in, practice.method_ids)]))

    def communities_in(self, country: str) -> list[Method]:
        """Return the calendars of a country whose communities differ, or an empty list if they do not."""
        practice = practice_in(country)
        if len(practice.method_ids) == 1:
            return []
        # The rule that its own calendar is calculated from is not another community.
        return [
            method
            for method in self.followed_in(country)
            if method.is_forecast or method.built_in_id != practice.settled_by
        ]

    def bearing_on(self, method: Method) -> set[str]:
        """Return the ids under which an announcement can change a method's dates or odds."""
        basis = method.basis
        return {method.id, *self._announcement_ids(basis), *self._leader_ids(basis)}

    def main_methods(self, chosen: Method, country: str) -> list[Method]:
        """Return the few methods most worth comparing, starting with the reader's own."""
        return self.well_known(chosen, country)[: len(_KNOWN_EVERYWHERE)]

    def well_known(self, chosen: Method, country: str) -> list[Method]:
        """Return the reader's method, then the country's methods, then those known everywhere."""
        return list(
            dict.fromkeys([chosen, *self.followed_in(country), *map(self.built_in, _KNOWN_EVERYWHERE)])
        )

    def has_announcements(self, method: Method, lunation: int) -> bool:
        """Return whether a month has any announcement that can change a method's dates or odds."""
        recorded = filter(None, map(self._corrections.get, self.bearing_on(method)))
        return any(lunation in each.announced for each in recorded)

    def calendar(
        self,
        method: Method,
        place: Place = MAKKAH,
        supplier: YearSupplier = computed_years,
        adjust: int = 0,
        own_starts: Pins = NO_PINS,
    ) -> Calendar:
        """Return a method's calendar, with its announcements applied and then the reader's own changes."""
        corrections = self._corrections_of(method)
        base = self._corrections_of(method.base) if isinstance(method, Community) else None
        return Calendar(
            method, place, supplier, replace(corrections, adjust=adjust, own=own_starts, base=base)
        )

    def _corrections_of(self, method: Method) -> Corrections:
        if not self._corrections:
            return NO_CORRECTIONS
        return replace(
            self._merged(self._announcement_ids(method)), leader=self._merged(self._leader_ids(method))
        )

    def _announcement_ids(self, method: Method) -> list[str]:
        """Return the ids under which a method's own announcements may be stored, its own id first."""
        older_id = practice_in(method.country).settled_by
        if older_id and method.id == self.local(method.country).id:
            return [method.id, self.id_here(older_id)]
        return [method.id]

    def _leader_ids(self, method: Method) -> list[str]:
        """Return the ids under which the announcements of a method's leader (another country) are stored."""
        if not (method.forecast and method.forecast.leader_id):
            return []
        country = self._built_in[method.forecast.leader_id].country
        return [] if country == method.country else self._announcement_ids(self.local(country))

    def _merged(self, method_ids: list[str]) -> Corrections:
        """Return the announcements under some ids. Where they conflict, an earlier id wins."""
        merged = NO_CORRECTIONS
        for other in filter(None, map(self._corrections.get, method_ids)):
            merged = other if merged is NO_CORRECTIONS else _filled_in(merged, other)
        return merged


def _filled_in(main: Corrections, other: Corrections) -> Corrections:
    """Return the announcements of `main`, plus those of `other` that do not conflict with them."""
    fitting = {
        lunation: day
        for lunation, day in other.announced.first_days.items()
        if main.announced.nearest_allowed(lunation, day) == day
    }
    return Corrections(
        announced=Pins(fitting | dict(main.announced.first_days)),
        announcers={**other.announcers, **main.announcers},
    )


def _by_method(announced: Iterable[Announced]) -> dict[str, Corrections]:
    rows: dict[str, list[Announced]] = {}
    for row in announced:
        rows.setdefault(row.method_id, []).append(row)
    return {
        method_id: Corrections(
            announced=Pins({row.lunation: row.first_day for row in own}),
            announcers={row.lunation: row.source for row in own},
        )
        for method_id, own in rows.items()
    }
