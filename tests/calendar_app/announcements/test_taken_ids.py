"""A site's own authority has an id that a later release gives to a built-in method."""

from dataclasses import replace

import pytest

from calendar_app.announcements.files import export_csv
from calendar_app.announcements.importing import import_file
from calendar_app.announcements.models import Announcement, Authority
from hijrical.engine.methods import METHODS
from tests.pages import api, soup, text

pytestmark = pytest.mark.django_db

HEADING = "method,hijri_year,hijri_month,first_day,source,authority_name,base_method\n"
OWN = f"{HEADING}atlantis,1448,9,2027-02-09,Imam,Our mosque,tbla\n".encode()
BUILT_IN = f"{HEADING}builtin.atlantis,1448,9,2027-02-07,Court,,\n".encode()


@pytest.fixture(autouse=True)
def _later_release(monkeypatch):
    monkeypatch.setitem(METHODS, "atlantis", replace(METHODS["egypt"], id="atlantis"))


def ramadans(client):
    replies = (
        api(client, "to-gregorian", date="1448-09-01", method=m) for m in ("atlantis", "builtin.atlantis")
    )
    return [(reply["date"], reply["announced_by"]) for reply in replies]


@pytest.mark.parametrize("files", [(OWN, BUILT_IN), (BUILT_IN, OWN)])
def test_both_keep_their_own_announcements_through_export_and_import(client, files):
    for content in files:
        import_file(content)
    expected = [("2027-02-09", "Imam"), ("2027-02-07", "Court")]
    assert ramadans(client) == expected
    assert text(soup(client.get("/methods/atlantis/")).h1) == "Our mosque"

    exported = export_csv()
    Announcement.objects.all().delete()
    Authority.objects.all().delete()
    import_file(exported)
    assert (ramadans(client), export_csv()) == (expected, exported)


def test_the_built_in_gets_its_id_back_when_the_authority_goes(client):
    import_file(OWN)
    import_file(BUILT_IN)
    Announcement.objects.filter(method="atlantis").delete()
    Authority.objects.all().delete()
    assert ramadans(client) == [("2027-02-07", "Court")] * 2


def test_the_admin_says_what_the_built_in_goes_by_and_gives_no_such_id_anew(admin_client):
    fields = {"id": "atlantis", "name": "New", "base_method": "civil"}
    assert "already a method" in admin_client.post("/admin/calendar_app/authority/add/", fields).text
    import_file(OWN)
    assert "builtin.atlantis" in admin_client.get("/admin/calendar_app/authority/").text
