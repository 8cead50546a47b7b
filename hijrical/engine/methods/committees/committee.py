"""The calendar method of a moon-sighting committee."""

from dataclasses import dataclass

import numpy as np

from hijrical.engine.methods.committees.forecast import COMMITTEE_FORECASTS, NO_CRESCENT_Q, PLAIN_Q, Forecast
from hijrical.engine.methods.committees.table import ROWS, Row
from hijrical.engine.methods.method import Kind, Method, Source
from hijrical.engine.place import Place
from hijrical.engine.text import N_, Country, Day, Figure, Phrase, Verbatim

FORECASTS = COMMITTEE_FORECASTS


@dataclass(frozen=True, kw_only=True, eq=False)
class Committee(Method):
    """A method that starts each month on the day that the committee is likeliest to announce."""

    forecast: Forecast

    worth_storing = False  # it is the same for every reader, and the forecast has a cache

    @classmethod
    def of(cls, row: Row) -> "Committee":
        return cls(
            id=row.id,
            name="%(country)s (%(body)s)" if row.short_name else N_("%(country)s (sighting)"),
            name_slots={"country": Country(row.country), "body": Verbatim(row.short_name)},
            kind=Kind.NATIONAL,
            description=N_(
                "This authority announces each month after a search for the crescent. Until a date is "
                "announced, we forecast it, with odds, from the crescent where it looks and from how it and "
                "others like it have decided before."
            ),
            citation=row.body,
            country=row.country,
            is_forecast=True,
            forecast=FORECASTS[row.id],
        )

    def starts(self, lunations: range, place: Place) -> list[int]:
        return [self.forecast.of(lunation)[0] for lunation in lunations]

    def source(self, lunation: int) -> Source:
        return Source.COMPUTED

    def reasons(self, lunations: range, starts: list[int], place: Place) -> list[Phrase]:
        days_29 = np.array(starts[:-1]) + 28
        return [
            Phrase(
                N_("On the evening of %(day)s, %(finding)s, so the old month likely has %(length)s days."),
                day=Day(day_29),
                finding=_finding(q),
                length=start - day_29 + 28,
            )
            for day_29, start, q in zip(
                days_29.tolist(), starts[1:], self.forecast.best_q(days_29), strict=True
            )
        ]


def _finding(q: float) -> Phrase:
    if q <= NO_CRESCENT_Q:
        return Phrase(N_("there is no crescent where the committee looks"))
    if q >= PLAIN_Q:
        return Phrase(N_("the crescent is plain where the committee looks"))
    return Phrase(
        N_("Yallop’s score q reaches %(value)s where the committee looks"), value=Figure(float(q), 2)
    )


# A row with no sites is left out: it follows a printed table, and that table is its method.
COMMITTEES = {row.id: Committee.of(row) for row in ROWS if row.sites}
