"""Seeded searches for a server error."""

from contextlib import suppress

import pytest
import schemathesis
from django.core.signals import request_finished, request_started
from django.core.wsgi import get_wsgi_application
from django.db import close_old_connections
from django.test import Client
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import response_schema_conformance, status_code_conformance

from calendar_app.announcements.files import export_csv
from calendar_app.announcements.importing import import_file
from calendar_app.sheets.formats.tables import BadFile
from tests.pages import LONDON

pytestmark = pytest.mark.django_db

DATES = [
    "0622-07-01",
    "0622-07-19",
    "1582-10-10",
    "1550-01-14",
    "2011-12-30",
    "2026-06-21",
    "2650-01-09",
    "9999-12-31",
]
YEARS = [0, 1, 999, 1343, 1447, 1501, 9666, 9667, 11000]
PATHS = [
    "/",
    "/subscribe/?name=a&day=30&month=12",
    "/feed.ics",
    "/place/?q=90,180",
    "/methods/linear/",
    *(f"/{page}/" for page in ("events", "compare", "map")),
    *(
        path % date
        for date in DATES
        for path in ("/day/%s/", "/map/%s/", "/api/v1/evening?date=%s", "/api/v1/today?at=%sT23:59Z")
    ),
    *(f"/convert/?date={date} CE&after_sunset=1" for date in DATES),
    *(f"/calendar/{date[:4]}/{date[5:7]}/" for date in DATES),
    *(f"/events/gregorian/{date[:4]}/" for date in DATES),
    *(
        path % year
        for year in YEARS
        for path in (
            "/hijri/%d/01/",
            "/hijri/%d/12/",
            "/hijri/%d/",
            "/hijri/%d.csv",
            "/events/%d/",
            "/compare/%d/12/",
            "/convert/?date=%04d-12-30 AH&weekday=mon",
        )
    ),
]
CHOICES = st.fixed_dictionaries(
    {"method": st.sampled_from(["civil", "tbla", "linear", "yallop", "umm-al-qura", "segura"])},
    optional={
        "tz": st.sampled_from(["Pacific/Apia", "Etc/GMT+12", "Pacific/Kiritimati"]),
        "adjust": st.sampled_from([-2, 2]),
        "start": st.sampled_from(["1-01:0622-07-17", "1447-09:2026-02-21", "9666-01:9999-10-04"]),
        "estimate": st.just("heuristic"),
        "elevation": st.sampled_from([-500, 9000]),
        "lang": st.sampled_from(["ar", "tr", "fr"]),
        "digits": st.just("arab"),
    },
)
PLACES = st.sampled_from(
    [f"city={LONDON}", "lat=90&lon=180", "lat=-90&lon=-180", "lat=69.6&lon=19", "lat=0&lon=-179.99"]
)


@settings(max_examples=250)
@given(st.sampled_from(PATHS), PLACES, CHOICES)
@pytest.mark.sweep
def test_the_ends_of_every_range_are_answered_or_refused(path, place, choices):
    query = "&".join([place, *(f"{name}={value}".replace("+", "%2B") for name, value in choices.items())])
    assert Client().get(f"{path}{'&' if '?' in path else '?'}{query}").status_code in (200, 302, 400)


@given(
    st.sampled_from(["/", "/convert/", "/place/", "/subscribe/", "/feed.ics", "/methods/studies/cycles/"]),
    st.sampled_from(["date", "q", "next", "name", "anniversary", "start", "pattern", "tz", "lat", "city"]),
    st.text() | st.text("0123456789-:/,. ٣²\0%"),
)
@pytest.mark.sweep
def test_any_text_in_any_field_is_answered_or_refused(path, name, text):
    assert Client().get(path, {name: text}).status_code in (200, 302, 400)


CELLS = st.sampled_from(["egypt", "1447", "9", "2026-02-18", "18/2/26", "", '"', "civil", "99999"]) | st.text(
    max_size=8
)
TABLES = st.lists(st.lists(CELLS, max_size=8).map(",".join), max_size=3).map("\n".join)


@settings(max_examples=200)
@given(
    st.binary(max_size=60) | TABLES.map(str.encode),
    st.sampled_from([b"", b"egypt,1447,9,2026-02-18,", b"ours,,,,,"]),
)
def test_any_file_is_imported_or_refused_and_its_export_imports_unchanged(rest, opening):
    with suppress(BadFile):
        import_file(
            b"method,hijri_year,hijri_month,first_day,source,authority_name,base_method\n" + opening + rest
        )
    exported = export_csv()
    import_file(exported)
    assert export_csv() == exported


@pytest.fixture
def described_api():
    """Django's own test client also keeps requests from closing the test's connection."""
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    yield schemathesis.openapi.from_wsgi("/api/v1/openapi.json", get_wsgi_application())
    for signal in (request_started, request_finished):
        signal.connect(close_old_connections)


def test_schemathesis_finds_no_server_error(described_api):
    statuses = set()

    sound = dict.fromkeys(("date", "from", "to"), "1447-09-01") | {"year": "1447", "month": "9", "q": "cairo"}

    @settings(max_examples=300, suppress_health_check=list(HealthCheck))
    @given(described_api.as_strategy(), st.integers(0, 20))
    def check(case, kept):
        # Nearly any text is refused at the first field, so keep only some beside values that are sound.
        odd = list((case.query or {}).items())
        ask(case, sound | dict(odd[kept % 5 :: kept + 1]))

    def ask(case, query):
        case.query = query
        checks = [not_a_server_error, status_code_conformance, response_schema_conformance]
        # Its in-process client does not unzip.
        reply = case.call_and_validate(checks=checks, headers={"Accept-Encoding": "identity"})
        statuses.add((case.path, reply.status_code))

    check()
    routes = described_api.raw_schema["paths"]
    for route in routes:  # which cases are drawn changes with the source's constants
        ask(described_api[route]["GET"].Case(), sound)
    ask(
        described_api["/api/v1/fasting"]["GET"].Case(), {"year": "1447"}
    )  # it takes a year or dates, not both
    assert statuses >= {(route, 200) for route in routes}
    assert len(statuses) > len(routes), "nothing was ever refused"
