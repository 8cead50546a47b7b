"""Lay out a line chart for the viewBox of studies/chart.html."""

import math
from dataclasses import dataclass

from django.utils.translation import gettext

from calendar_app.language.phrases import figure
from hijrical.studies.report import Chart

_LEFT, _RIGHT, _TOP, _BOTTOM = 40, 386, 24, 190


@dataclass(frozen=True)
class Drawing:
    lines: list[tuple[str, str]]  # name and points
    across_ticks: list[tuple[int, str]]
    up_ticks: list[tuple[int, str]]
    across: str
    up: str


@dataclass(frozen=True)
class _Axis:
    low: float
    high: float
    step: float
    start: int
    end: int

    @classmethod
    def over(cls, values: list[float], start: int, end: int) -> "_Axis":
        """Return an axis with round ticks that covers the values, drawn from `start` to `end`."""
        span = max(values) - min(values) or 1
        power = 10 ** math.floor(math.log10(span / 5))
        step = next(power * factor for factor in (1, 2, 5, 10) if span / (power * factor) <= 6)
        low = math.floor(min(values) / step) * step
        return cls(low, max(math.ceil(max(values) / step) * step, low + step), step, start, end)

    def place(self, value: float) -> int:
        """Return a value's coordinate in the viewBox."""
        return round(self.start + (value - self.low) / (self.high - self.low) * (self.end - self.start))

    def ticks(self) -> list[tuple[int, str]]:
        decimals = max(0, -math.floor(math.log10(self.step)))
        values = (self.low + n * self.step for n in range(round((self.high - self.low) / self.step) + 1))
        return [(self.place(value), figure(value, decimals)) for value in values]


def drawing(chart: Chart) -> Drawing:
    points = [point for line in chart.lines.values() for point in line]
    across = _Axis.over([x for x, _ in points], _LEFT, _RIGHT)
    up = _Axis.over([y for _, y in points], _BOTTOM, _TOP)
    return Drawing(
        [
            (gettext(name), " ".join(f"{across.place(x)},{up.place(y)}" for x, y in line))
            for name, line in chart.lines.items()
        ],
        across.ticks(),
        up.ticks(),
        gettext(chart.across),
        gettext(chart.up),
    )
