import json

import pytest
from playwright.sync_api import Error

from tests.server import fetch
from tests.tables import TEN_YEARS, example, with_the_apis_dates


@with_the_apis_dates
def test_the_docs_javascript_agrees_with_the_api_for_ten_years(open_page, site, api_dates):
    convert = f"""async ([url, dates]) => {{ {example("js")}; return dates.map(await loadCalendar(url)); }}"""
    url = "/months.csv?country=pk&year=1448&years=12"
    with open_page() as page:
        page.goto("/robots.txt")
        found = page.evaluate(convert, [url, TEN_YEARS])
        for outside in ("2020-01-01", "2040-01-01", "soon"):
            with pytest.raises(Error, match=f"{outside} is not a date in the table"):
                page.evaluate(convert, [url, [outside]])
    expected = api_dates(lambda path: json.loads(fetch(site + path)), "pk")
    assert [(each["year"], each["month"], each["day"]) for each in found] == expected
