"""A mosque or council that whoever runs the site has added."""

from dataclasses import dataclass

from hijrical.engine.methods.method import Kind, Method, Source
from hijrical.engine.place import Place
from hijrical.engine.text import N_, Phrase, Verbatim


@dataclass(frozen=True, kw_only=True, eq=False)
class Community(Method):
    """A method that follows its base method, announcements included, except where it announces a month."""

    base: Method

    @classmethod
    def over(cls, base: Method, method_id: str, name: str) -> "Community":
        return cls(
            id=method_id,
            name="%(name)s",
            name_slots={"name": Verbatim(name)},
            kind=Kind.COMMUNITY,
            description=N_(
                "Whoever runs this site records the month starts that this community announces. In other "
                "months it follows another method, and that method’s announcements."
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
