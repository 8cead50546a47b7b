"""The examples of docs/tables.md, and the API's dates with which they must agree."""

import re
from datetime import date, timedelta
from pathlib import Path

import pytest

TEN_YEARS = [(date(2027, 1, 1) + timedelta(count)).isoformat() for count in range(3653)]


def example(language):
    page = (Path(__file__).parent.parent / "docs" / "tables.md").read_text()
    (code,) = re.findall(rf"```{language}\n(.*?)```", page, re.DOTALL)
    return code


def by_its_months(get_json, country):
    dates = {
        (date.fromisoformat(month["first_day"]) + timedelta(day)).isoformat(): (
            month["year"],
            month["month"],
            day + 1,
        )
        for month in get_json(f"/api/v1/months?country={country}&year=1448&years=12")["months"]
        for day in range(month["length"])
    }
    return [dates[day] for day in TEN_YEARS]


def day_by_day(get_json, country):
    replies = (get_json(f"/api/v1/to-hijri?country={country}&date={day}") for day in TEN_YEARS)
    return [(reply["year"], reply["month"], reply["day"]) for reply in replies]


with_the_apis_dates = pytest.mark.parametrize(
    "api_dates", [by_its_months, pytest.param(day_by_day, marks=pytest.mark.sweep)]
)
