"""What a calendar method is: an answer to "on which day does this month start?"."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import TYPE_CHECKING, Any, ClassVar

from hijrical.engine.dates import LAST_YEAR
from hijrical.engine.place import Place
from hijrical.engine.text import Phrase

if TYPE_CHECKING:
    from hijrical.engine.methods.committees.forecast import Forecast

LAST_YEAR_AT_A_PLACE = 9666  # the one in which 9999 CE ends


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
    """Before this month, a method gives what its rule would have said, and not what people kept."""

    lunation: int
    note: str  # a marked sentence


# No authority of a site's own can have an id with a dot in it.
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
    forecast: "Forecast | None" = None  # gives the odds of each first day
    name_slots: Mapping[str, Any] = field(default_factory=dict)
    country: str = ""  # whose calendar it is: an ISO code, or a region's such as IN-KL

    worth_storing: ClassVar[bool] = True

    @property
    def title(self) -> Phrase:
        return Phrase(self.name, **self.name_slots)

    @property
    def built_in_id(self) -> str:
        """Its id in the registry, even where a site's own authority has taken that. A community has none."""
        return "" if self.kind is Kind.COMMUNITY else self.id.removeprefix(BUILT_IN_PREFIX)

    @property
    def needs_place(self) -> bool:
        return self.basis.kind is Kind.LOCAL

    @property
    def basis(self) -> "Method":
        """The method that does the computing, and under whose id results are stored."""
        return self

    @property
    def last_year(self) -> int:
        return LAST_YEAR_AT_A_PLACE if self.needs_place else LAST_YEAR

    @abstractmethod
    def starts(self, lunations: range, place: Place) -> list[int]:
        """The day number of each month's first daytime. Answers a little outside its range too."""

    @abstractmethod
    def source(self, lunation: int) -> Source: ...

    @abstractmethod
    def reasons(self, lunations: range, starts: list[int], place: Place) -> list[Phrase]:
        """One sentence a month on why it starts when it does. `starts` begins a month earlier."""
