"""Saudi Arabia's civil calendar: the printed table, and the rule behind it."""

from dataclasses import dataclass

import numpy as np
from hijridate import ummalqura

from hijrical.engine.criteria.checks import LAG, above
from hijrical.engine.dates import lunation_of
from hijrical.engine.methods.conjunction import BEFORE_GREENWICH_MIDNIGHT
from hijrical.engine.methods.method import FirstUse, Kind, Source
from hijrical.engine.methods.pins import Pins
from hijrical.engine.methods.rules import Chained, Changed
from hijrical.engine.methods.sunset_rule import AtSunset, Site
from hijrical.engine.place import MAKKAH, Place
from hijrical.engine.text import N_, Day, Phrase

KAABA = Site(N_("Makkah"), MAKKAH.lat, MAKKAH.lon)

CURRENT_RULE = AtSunset(lambda evenings: [above(LAG, evenings.lag_minutes, 0)], (KAABA,))
_RULE = Changed(
    BEFORE_GREENWICH_MIDNIGHT,
    lunation_of(1420, 1),
    Changed(
        AtSunset(CURRENT_RULE.checks, (KAABA,), needs_conjunction=False), lunation_of(1423, 1), CURRENT_RULE
    ),
)

# hijridate counts days from JDN 2400000. Its last entry is the day after the table ends.
_PRINTED = {
    lunation: 2400000 + start
    for lunation, start in enumerate(ummalqura.MONTH_STARTS, ummalqura.HIJRI_OFFSET + 1)
}
_FIRST_PRINTED, _AFTER_PRINTED = min(_PRINTED), max(_PRINTED)
_ENDS = Pins({lunation: _PRINTED[lunation] for lunation in (_FIRST_PRINTED, _AFTER_PRINTED)})


@dataclass(frozen=True, kw_only=True, eq=False)
class PrintedTable(Chained):
    """A method that uses the printed table where it exists and the rule elsewhere, with no gap between."""

    def starts(self, lunations: range, place: Place) -> list[int]:
        if lunations[0] in _PRINTED and lunations[-1] in _PRINTED:
            return [_PRINTED[lunation] for lunation in lunations]
        by_rule = zip(lunations, super().starts(lunations, place), strict=True)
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
        days_29 = np.array(starts[:-1]) + 28
        by_rule = (days_29 + np.where(self.rule.holds(days_29, place), 1, 2)).tolist()
        return [
            reason
            if start == expected
            else Phrase(
                N_("The printed table sets this date; its rule alone gives %(day)s."), day=Day(expected)
            )
            for reason, start, expected in zip(
                super().reasons(lunations, starts, place), starts[1:], by_rule, strict=True
            )
        ]


_TABLE_BEGINS = FirstUse(_FIRST_PRINTED, N_("The printed Umm al-Qura table begins in 1343 AH."))
_CITATION = "King Abdulaziz City for Science and Technology; hijridate (M. Alshehri)"

UMM_AL_QURA = PrintedTable(
    id="umm-al-qura",
    name=N_("Saudi Arabia (Umm al-Qura)"),
    kind=Kind.NATIONAL,
    description=N_(
        "Saudi Arabia’s civil calendar, as printed for 1343 to 1500 AH, and its rule outside those years. "
        "Eight months before 1365 were printed with 28 or 31 days, and are kept so. Ramadan and the Eids "
        "are announced after sighting reports, and can differ by a day."
    ),
    citation=_CITATION,
    country="SA",
    first_use=_TABLE_BEGINS,
    rule=_RULE,
)
UMM_AL_QURA_RULE = Chained(
    id="umm-al-qura-rule",
    name=N_("Umm al-Qura rule, recomputed"),
    kind=Kind.NATIONAL,
    description=N_(
        "The rule behind Saudi Arabia’s calendar, without the printed table. Since 1423 AH a month starts "
        "when, at Makkah, the Moon is new before sunset and sets after the Sun. From 1420 to 1422 only the "
        "setting counted; before that, only a new Moon before midnight at Greenwich."
    ),
    citation=_CITATION,
    first_use=FirstUse(lunation_of(1392, 1), N_("The Umm al-Qura table follows these rules from 1392 AH.")),
    rule=_RULE,
)
