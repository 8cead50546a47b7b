import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from calendar_app.announcements.models import Announcement, Authority
from tests.pages import api, soup, text, texts

pytestmark = pytest.mark.django_db

ADMIN = "/admin/calendar_app"
NAME = "Noor <b>100%</b>"


@pytest.fixture
def announce(admin_client):
    admin_client.post(f"{ADMIN}/authority/add/", {"id": "noor", "name": NAME, "base_method": "yallop"})

    def post(month, day):
        fields = {
            "method": "noor",
            "hijri_year": 1447,
            "hijri_month": month,
            "first_day": day,
            "source": "Imam",
        }
        return admin_client.post(f"{ADMIN}/announcement/add/", fields)

    return post


def test_a_mosque_becomes_a_method_over_its_base(client, announce):
    assert announce(9, "2026-02-18").status_code == 302
    months = api(client, "months", year=1447, method="noor")["months"]
    assert (months[8]["first_day"], months[8]["announced_by"]) == ("2026-02-18", "Imam")
    assert (
        months[0]["first_day"] == api(client, "months", year=1447, method="yallop")["months"][0]["first_day"]
    )
    assert months[0]["forecast"]
    assert {each["id"]: each["name"] for each in api(client, "methods")["methods"]}["noor"] == NAME
    for path in ("/", "/methods/noor/", "/compare/1447/09/", "/events/1447/", "/subscribe/"):
        page = soup(client.get(path, {"method": "noor"}))
        assert text(page.select_one("#method-name")) == NAME
        assert "<b>100%" not in str(page)


def test_changing_the_base_changes_the_forecast(admin_client, client, announce):
    assert api(client, "to-gregorian", date="1447-09-01", method="noor")["date"] == "2026-02-19"
    admin_client.post(f"{ADMIN}/authority/noor/change/", {"name": NAME, "base_method": "tbla"})
    assert api(client, "to-gregorian", date="1447-09-01", method="noor")["date"] == "2026-02-17"


@pytest.mark.parametrize(
    ("month", "day", "says"),
    [
        (10, "2026-03-22", "32 days apart"),
        (11, "2026-03-20", "cannot start on"),
        (9, "2026-02-19", "already recorded"),
    ],
)
def test_an_impossible_announcement_is_refused(announce, month, day, says):
    announce(9, "2026-02-18")
    assert says in " ".join(texts(soup(announce(month, day)), ".errorlist"))
    assert Announcement.objects.count() == 1


def test_an_authority_cannot_take_a_methods_id(admin_client):
    reply = admin_client.post(f"{ADMIN}/authority/add/", {"id": "Civil", "name": "x", "base_method": "tbla"})
    assert "already a method" in text(soup(reply).select_one(".errorlist"))


def test_an_authority_with_announcements_cannot_be_deleted(admin_client, announce):
    announce(9, "2026-02-18")
    admin_client.post(f"{ADMIN}/authority/noor/delete/", {"post": "yes"})
    admin_client.post(
        f"{ADMIN}/authority/", {"action": "delete_selected", "_selected_action": "noor", "post": "yes"}
    )
    assert Authority.objects.exists()


def test_only_staff_can_export(admin_client, client, announce):
    announce(9, "2026-02-18")
    link = soup(admin_client.get(f"{ADMIN}/announcement/")).find("a", string="Export everything")["href"]
    assert b"noor,1447,9,2026-02-18,Imam" in admin_client.get(f"{ADMIN}/announcement/{link}").content
    assert client.get(f"{ADMIN}/announcement/{link}").status_code == 302


def test_an_export_is_imported_in_the_admin_and_a_bad_file_says_why(admin_client, announce):
    def upload(content):
        return admin_client.post(
            f"{ADMIN}/announcement/import/", {"file": SimpleUploadedFile("a.csv", content)}
        )

    announce(9, "2026-02-18")
    export = admin_client.get(f"{ADMIN}/announcement/export/").content
    row = Announcement.objects.get()
    admin_client.post(f"{ADMIN}/announcement/{row.pk}/delete/", {"post": "yes"})
    assert "2026-02-31" in text(
        soup(upload(export.replace(b"2026-02-18", b"2026-02-31"))).select_one(".errorlist")
    )
    assert not Announcement.objects.exists()
    assert upload(export).status_code == 302
    assert str(Announcement.objects.get().first_day) == "2026-02-18"
