"""Changes to a method's dates, applied in order: announcements, the reader's shift, the reader's starts."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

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
    leader: "Corrections | None" = None  # another country's announcements, which only change the odds

    @cached_property
    def is_empty(self) -> bool:
        """Tell whether nothing here can move or label a month."""
        has_own = self.announced.first_days or self.adjust or self.own.first_days
        return not has_own and (self.base is None or self.base.is_empty)

    def after_announcements(self, lunation: int, start: int) -> int:
        followed = self.base.after_announcements(lunation, start) if self.base else start
        return self.announced.nearest_allowed(lunation, followed)

    def announcer(self, lunation: int, start: int) -> str | None:
        """Return the source of a month's announcement (it may be blank), or None if there was none."""
        if lunation in self.announced:
            return self.announcers[lunation]
        if self.base and self.base.announced.first_days.get(lunation) == self.after_announcements(
            lunation, start
        ):
            return self.base.announcers[lunation]
        return None

    def applied(self, lunation: int, start: int) -> int:
        """Return a month's first day after all corrections, given the method's own `start`."""
        return self.own.nearest_allowed(lunation, self.after_announcements(lunation, start) - self.adjust)

    def is_the_readers(self, lunation: int, start: int) -> bool:
        """Return whether the reader has set or moved this month's start."""
        moved = self.applied(lunation, start) != self.after_announcements(lunation, start)
        return moved or lunation in self.own


NO_CORRECTIONS = Corrections()


def clash(pins: Pins, earlier: int, later: int) -> Refusal:
    """Return the error for two fixed starts that months of 29 or 30 days cannot join."""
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
