"""A mosque's copy: its own defaults, and a feed whose numbers outlive a restored backup."""

import re
from datetime import date, timedelta

import pytest

from hijrical import library
from tests.operations.conftest import announce, hijrical
from tests.pages import DHAKA
from tests.server import free_port, serving


def test_it_opens_on_its_own_calendar(env):
    own = {
        "HIJRICAL_DEFAULT_CITY": str(DHAKA),
        "HIJRICAL_DEFAULT_METHOD": "local",
        "HIJRICAL_DEFAULT_LANG": "fr",
    }
    with serving(env | own | {"HIJRICAL_SITE_NAME": "Noor <b>"}) as server:
        page = server.get("/")[1]
        assert ('lang="fr"' in page, "Noor &lt;b&gt;" in page, "Dacca" in page) == (True, True, True)
        assert '"method": "bangladesh"' in server.get("/api/v1/today")[1]
        assert '"method": "civil"' in server.get("/api/v1/today?method=civil")[1]


@pytest.mark.sweep
@pytest.mark.parametrize("name", ["CITY", "METHOD", "LANG"])
def test_a_bad_default_stops_the_start_with_a_sentence(env, name):
    result = hijrical(
        env | {f"HIJRICAL_DEFAULT_{name}": "nowhere"}, "serve", "--port", str(free_port()), timeout=60
    )
    assert result.returncode
    assert f"HIJRICAL_DEFAULT_{name}" in result.stderr
    assert ("import it first" in result.stderr) is (name == "METHOD")
    assert "Traceback" not in result.stderr


@pytest.mark.sweep
def test_sequence_does_not_fall_when_a_backup_is_restored(env, database):
    def eid():
        with serving(env) as server:
            feed = server.get("/feed.ics?method=saudi-sighting")[1]
        event = next(each for each in feed.split("BEGIN:VEVENT") if f"UID:eid-al-fitr-{year}@" in each)
        return int(re.search(r"SEQUENCE:(\d+)", event)[1]), re.search(r"DTSTART.*:(\d+)", event)[1]

    year = library.calendar().to_hijri(date.today()).year + 1
    late = library.calendar("saudi-sighting").month(year, 10).first_day + timedelta(days=1)
    first, backup = eid(), database.backup()
    announce(env, f"saudi-sighting,{year},10,{late}\n", check=True)
    second = eid()
    database.restore(backup)
    third = eid()
    assert first[0] < second[0] < third[0]
    assert first[1] == third[1] != second[1]
