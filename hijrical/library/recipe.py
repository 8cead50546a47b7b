"""The plain values from which a calendar is built, and which stand for it in a pickle."""

from dataclasses import dataclass

from hijrical.engine.calendar import Calendar
from hijrical.engine.directory import Announced, Directory
from hijrical.engine.place import Place


@dataclass(frozen=True)
class Recipe:
    """A calendar's checked arguments. Unlike the engine's methods, they can be sent to another process."""

    method_id: str  # never `local`, which has been resolved
    place: Place
    adjust: int
    announced: tuple[Announced, ...]
    has_only_country: bool  # the caller named a country but no position, so `place` is not theirs

    def months(self) -> Calendar:
        directory = Directory(announced=self.announced)
        return directory.calendar(directory.named(self.method_id), self.place, adjust=self.adjust)
