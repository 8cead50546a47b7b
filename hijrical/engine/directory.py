"""Who follows whom: the methods that one site offers, its own authorities, and all announcements.

A site's own authority may have an id that a later release gives to a built-in method. The authority
keeps it, and on that site the built-in goes by `builtin.<id>`, which names it on every site.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from hijrical.engine.calendar import Calendar, YearSupplier, computed_years
from hijrical.engine.corrections import NO_CORRECTIONS, NO_PINS, Corrections
from hijrical.engine.countries import PRACTICES, practice_in
from hijrical.engine.methods import METHODS
from hijrical.engine.methods.arithmetic import BOHRA, TABULAR_FAMILY
from hijrical.engine.methods.community import Community
from hijrical.engine.methods.method import BUILT_IN_PREFIX, Kind, Method
from hijrical.engine.methods.pins import Pins
from hijrical.engine.place import MAKKAH, Place
from hijrical.engine.text import N_, Refusal, Verbatim

# The ids that no release has let an authority take. Never add to these: a site may have the id.
NEVER_FREE = frozenset(
    """all studies umm-al-qura saudi-sighting egypt indonesia malaysia morocco fcna pakistan singapore diyanet
    umm-al-qura-rule ankara khgt istanbul-1978 makkah-viwa makkah-conjunction conjunction-sunset conjunction
    chance yallop yallop-aided odeh odeh-aided mabims saao schaefer segura bruin indian maunder fotheringham
    babylonian danjon moonset heuristic civil tbla bohra eight-year-368 eight-year-257 eight-year-146 linear
    """.split()  # noqa: SIM905
) | {method.id for method in TABULAR_FAMILY}

LOCAL = "local"  # whichever method is followed where the reader is
_EVERYWHERE = ("umm-al-qura", "yallop", "diyanet", "chance", "civil", "khgt")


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
    """No method, or none that can be used, has that id."""


def is_built_in(method_id: str) -> bool:
    return method_id in METHODS or method_id == LOCAL


def takes_announcements(method: Method) -> bool:
    """Nobody announces for a formula, or for every reader's own horizon."""
    return method.kind not in (Kind.LOCAL, Kind.ARITHMETIC) or method is BOHRA


class Directory:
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
        # The first of the tabular family stands for all seventy.
        unlisted = set(TABULAR_FAMILY[1:])
        self.offered = (*communities, *(m for m in self._built_in.values() if m not in unlisted))
        self._corrections = _by_method(announced)

    def id_here(self, built_in_id: str) -> str:
        return BUILT_IN_PREFIX + built_in_id if built_in_id in self._own else built_in_id

    def built_in(self, built_in_id: str) -> Method:
        return self._built_in[built_in_id]

    def means_local(self, method_id: str) -> bool:
        return method_id in (self.id_here(LOCAL), BUILT_IN_PREFIX + LOCAL)

    def local(self, country: str) -> Method:
        return self._built_in[practice_in(country).method_ids[0]]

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
        return list(filter(takes_announcements, self.offered))

    def followed_in(self, country: str) -> list[Method]:
        """The commonest first; none where we do not know."""
        return list(map(self.built_in, PRACTICES[country].method_ids)) if country in PRACTICES else []

    def main_methods(self, chosen: Method, country: str) -> list[Method]:
        """The few that are worth holding against the reader's own."""
        return self.well_known(chosen, country)[: len(_EVERYWHERE)]

    def well_known(self, chosen: Method, country: str) -> list[Method]:
        """The reader's own, the country's, and those known everywhere."""
        return list(dict.fromkeys([chosen, *self.followed_in(country), *map(self.built_in, _EVERYWHERE)]))

    def calendar(
        self,
        method: Method,
        place: Place = MAKKAH,
        supplier: YearSupplier = computed_years,
        adjust: int = 0,
        own_starts: Pins = NO_PINS,
    ) -> Calendar:
        """The method with its announcements, and then a reader's own changes."""
        corrections = self._corrections.get(method.id, NO_CORRECTIONS)
        base = self._corrections.get(method.base.id) if isinstance(method, Community) else None
        return Calendar(
            method, place, supplier, replace(corrections, adjust=adjust, own=own_starts, base=base)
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
