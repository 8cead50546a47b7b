"""A calendar method answers one question: on which day does each month start?"""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, ClassVar, Protocol

from hijrical.engine.dates import LAST_YEAR
from hijrical.engine.methods.pins import Pins
from hijrical.engine.place import Place
from hijrical.engine.text import Phrase

LAST_YEAR_AT_A_PLACE = 9666  # the Hijri year in which 9999 CE ends


class Kind(StrEnum):
    COMMUNITY = "community"
    NATIONAL = "national"
    WORLDWIDE = "worldwide"
    LOCAL = "local"
    ARITHMETIC = "arithmetic"


class Source(StrEnum):
    """Where a month's start comes from."""

    ARITHMETIC = "arithmetic"
    PUBLISHED = "published"
    COMPUTED = "computed"
    ANNOUNCED = "announced"
    ADJUSTED = "adjusted"


@dataclass(frozen=True)
class FirstUse:
    """The month in which a method was adopted.

    For earlier months, the method gives what its rule would have said, not the dates that people kept.
    """

    lunation: int
    note: str  # a translatable sentence


class Forecaster(Protocol):
    """What a method needs in order to give the odds of each first day."""

    @property
    def leader_id(self) -> str:
        """Return the id of the method that this one tends to follow, or an empty string."""

    @property
    def leader_country(self) -> str: ...

    def of(
        self, lunation: int, announced: Pins | None = None, by_leader: Pins | None = None
    ) -> tuple[int, Mapping[int, float]]:
        """Return the day to show and the odds of each day, given its own and its leader's announcements."""

    def is_a_guess(self, lunation: int) -> bool: ...


# This cannot clash with a site's own authorities, whose ids may not contain a dot.
BUILT_IN_PREFIX = "builtin."


@dataclass(frozen=True, kw_only=True, eq=False)
class Method(ABC):
    id: str
    name: str
    kind: Kind
    description: str
    citation: str
    first_year: int = 1
    is_forecast: bool = False  # of what a committee will announce
    first_use: FirstUse | None = None
    forecast: Forecaster | None = None
    name_slots: Mapping[str, Any] = field(default_factory=dict)
    country: str = ""  # whose calendar it is: an ISO code, or a region's such as IN-KL

    worth_storing: ClassVar[bool] = True
    starts_by_odds: ClassVar[bool] = False  # so that announcements of other months can move a start

    @property
    def title(self) -> Phrase:
        return Phrase(self.name, **self.name_slots)

    @property
    def built_in_id(self) -> str:
        """Return the method's id in the registry, even if a site's own authority has taken that id.

        A community is not in the registry, and gives an empty string.
        """
        return "" if self.kind is Kind.COMMUNITY else self.id.removeprefix(BUILT_IN_PREFIX)

    @property
    def needs_place(self) -> bool:
        return self.basis.kind is Kind.LOCAL

    @property
    def basis(self) -> "Method":
        """Return the method that does the computing, and under whose id the results are stored."""
        return self

    @property
    def last_year(self) -> int:
        return LAST_YEAR_AT_A_PLACE if self.needs_place else LAST_YEAR

    @abstractmethod
    def starts(self, lunations: range, place: Place) -> list[int]:
        """Return the day number of each month's first daytime.

        This must also work a little outside the method's range of years.
        """

    @abstractmethod
    def source(self, lunation: int) -> Source: ...

    @abstractmethod
    def reasons(self, lunations: range, starts: list[int], place: Place) -> list[Phrase]:
        """Return a sentence for each month that says why it starts when it does.

        `starts` has one more item than `lunations`: it begins with the month before.
        """
