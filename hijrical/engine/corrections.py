"""What people lay over a method: announcements, then the reader's shift, then the reader's own starts."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from hijrical.engine import days
from hijrical.engine.dates import iso_month
from hijrical.engine.methods.pins import Pins
from hijrical.engine.text import N_, Refusal

NO_PINS = Pins({})


@dataclass(frozen=True)
class Corrections:
    announced: Pins = NO_PINS
    announcers: Mapping[int, str] = field(default_factory=dict)  # by lunation: where it was announced
    adjust: int = 0  # added to every Hijri date, so months start that many days earlier
    own: Pins = NO_PINS
    base: "Corrections | None" = None  # the announcements of the method that this one follows
    leader: "Corrections | None" = None  # those of another country, which only sharpen this one's odds

    def after_announcements(self, lunation: int, start: int) -> int:
        followed = self.base.after_announcements(lunation, start) if self.base else start
        return self.announced.nearest_allowed(lunation, followed)

    def announcer(self, lunation: int, start: int) -> str | None:
        """Where the month's start was announced, which may be blank. None if it was not."""
        if lunation in self.announced:
            return self.announcers[lunation]
        if self.base and self.base.announced.first_days.get(lunation) == self.after_announcements(
            lunation, start
        ):
            return self.base.announcers[lunation]
        return None

    def applied(self, lunation: int, start: int) -> int:
        return self.own.nearest_allowed(lunation, self.after_announcements(lunation, start) - self.adjust)

    def is_the_readers(self, lunation: int, start: int) -> bool:
        """Whether the reader has set or moved this month's start."""
        moved = self.applied(lunation, start) != self.after_announcements(lunation, start)
        return moved or lunation in self.own


NO_CORRECTIONS = Corrections()


def clash(pins: Pins, earlier: int, later: int) -> Refusal:
    first, second = pins.first_days[earlier], pins.first_days[later]
    return Refusal(
        N_(
            "%(earlier)s cannot start on %(first)s and %(later)s on %(second)s. Those are %(days)s days "
            "apart, and months of 29 or 30 days need from %(least)s to %(most)s."
        ),
        earlier=iso_month(earlier),
        first=days.iso(first),
        later=iso_month(later),
        second=days.iso(second),
        days=second - first,
        least=29 * (later - earlier),
        most=30 * (later - earlier),
    )
