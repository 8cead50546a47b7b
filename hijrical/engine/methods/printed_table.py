"""Saudi Arabia's civil calendar as printed. Only dates outside the table load NumPy and the sky."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from hijridate import ummalqura

from hijrical.engine.methods.method import FirstUse, Kind, Method, Source
from hijrical.engine.methods.pins import Pins
from hijrical.engine.place import Place
from hijrical.engine.text import N_, Day, Phrase

if TYPE_CHECKING:
    from hijrical.engine.methods.rules import Chained, Rule

# hijridate counts days from JDN 2400000. Its last entry is the day after the table ends.
_PRINTED = {
    lunation: 2400000 + start
    for lunation, start in enumerate(ummalqura.MONTH_STARTS, ummalqura.HIJRI_OFFSET + 1)
}
_FIRST_PRINTED, _AFTER_PRINTED = min(_PRINTED), max(_PRINTED)
_ENDS = Pins({lunation: _PRINTED[lunation] for lunation in (_FIRST_PRINTED, _AFTER_PRINTED)})


@dataclass(frozen=True, kw_only=True, eq=False)
class PrintedTable(Method):
    """A method that uses the printed table where it exists and the rule elsewhere, with no gap between."""

    rule: "Rule | None" = None  # in place of Umm al-Qura's own

    @cached_property
    def by_rule(self) -> "Chained":
        from hijrical.engine.methods.makkah_rule import UMM_AL_QURA_RULE

        return replace(UMM_AL_QURA_RULE, rule=self.rule or UMM_AL_QURA_RULE.rule)

    def starts(self, lunations: range, place: Place) -> list[int]:
        if lunations[0] in _PRINTED and lunations[-1] in _PRINTED:
            return [_PRINTED[lunation] for lunation in lunations]
        by_rule = zip(lunations, self.by_rule.starts(lunations, place), strict=True)
        return [
            _PRINTED.get(lunation) or _ENDS.nearest_allowed(lunation, start) for lunation, start in by_rule
        ]

    def source(self, lunation: int) -> Source:
        is_printed = _FIRST_PRINTED <= lunation < _AFTER_PRINTED
        return Source.PUBLISHED if is_printed and not self.is_forecast else Source.COMPUTED

    def reasons(self, lunations: range, starts: list[int], place: Place) -> list[Phrase]:
        """Return the rule's reason for each month, or say that the table departs from the rule.

        The rule is tested on day 29 of the month as printed, since that is the month shown.
        """
        by_rule = self.by_rule.next_starts(starts[:-1], place)
        return [
            reason
            if start == expected
            else Phrase(
                N_("The printed table sets this date; its rule alone gives %(day)s."), day=Day(expected)
            )
            for reason, start, expected in zip(
                self.by_rule.reasons(lunations, starts, place), starts[1:], by_rule, strict=True
            )
        ]


_TABLE_BEGINS = FirstUse(_FIRST_PRINTED, N_("The printed Umm al-Qura table begins in 1343 AH."))

UMM_AL_QURA = PrintedTable(
    id="umm-al-qura",
    name=N_("Saudi Arabia (Umm al-Qura)"),
    kind=Kind.NATIONAL,
    description=N_(
        "Saudi Arabia’s civil calendar, as printed for 1343 to 1500 AH, and its rule outside those years. "
        "Eight months before 1365 were printed with 28 or 31 days, and are kept so. Ramadan and the Eids "
        "are announced after sighting reports, and can differ by a day."
    ),
    citation="King Abdulaziz City for Science and Technology; hijridate (M. Alshehri)",
    country="SA",
    first_use=_TABLE_BEGINS,
)
