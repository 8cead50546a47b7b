"""A mosque or council that whoever runs the site has added."""

from dataclasses import dataclass

from hijrical.engine.methods.method import Kind, Method, Source
from hijrical.engine.place import Place
from hijrical.engine.text import N_, Phrase


@dataclass(frozen=True, kw_only=True, eq=False)
class Community(Method):
    """Its announcements are a calendar's corrections; until then another method forecasts its months."""

    base: Method

    @classmethod
    def over(cls, base: Method, method_id: str, name: str) -> "Community":
        return cls(
            id=method_id,
            name="%(name)s",
            name_slots={"name": name},
            kind=Kind.COMMUNITY,
            description=N_(
                "Whoever runs this site records the month starts that this community announces. Until a date "
                "is announced, another method forecasts it."
            ),
            citation=name,
            first_year=base.first_year,
            is_forecast=True,
            base=base,
        )

    @property
    def basis(self) -> Method:
        return self.base

    def starts(self, lunations: range, place: Place) -> list[int]:
        return self.base.starts(lunations, place)

    def source(self, lunation: int) -> Source:
        return Source.COMPUTED

    def reasons(self, lunations: range, starts: list[int], place: Place) -> list[Phrase]:
        return self.base.reasons(lunations, starts, place)
