"""`/announce/`, the accounts that use it, and the warnings of a slip."""

import io
from datetime import date, datetime
from unittest import mock

import pytest
from django.contrib.auth.models import Permission, User
from django.core.management import CommandError, call_command
from django.db import OperationalError
from django.test import Client

from calendar_app.announcements.models import Announcement, Authority, Change, Permit
from tests.pages import api, soup, text, texts

pytestmark = pytest.mark.django_db

ADMIN = "/admin/calendar_app"
EID = "/announce/?authority=saudi-sighting&year=1448&month=10"


@pytest.fixture(autouse=True)
def _on_the_eve_of_eid():
    with mock.patch("django.utils.timezone.now", return_value=datetime.fromisoformat("2027-03-08T16:00Z")):
        yield


def volunteer(name, method="saudi-sighting", **client_options):
    user = User.objects.create(username=name)
    Permit.objects.create(user=user, method=method)
    client = Client(**client_options)
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    return client


def form_on(page, **changes):
    form = page.select_one("main form[method=post]")
    return form["action"], {field["name"]: field["value"] for field in form.select("input")} | changes


def confirm(client, day, **changes):
    return client.post(*form_on(soup(client.get(f"{EID}&day={day}")), **changes), follow=True)


def undo(client):
    return client.post(*form_on(soup(client.get(EID)), undo="1"), follow=True)


def recorded():
    return [(str(each.first_day), each.source) for each in Announcement.objects.all()]


def test_it_opens_on_the_month_being_decided_with_its_two_days_in_words():
    assert texts(soup(volunteer("first").get("/announce/")), ".large") == [
        "Seen: Eid is tomorrow, Tuesday 9 March",
        "Not seen: Eid is Wednesday 10 March",
    ]


def test_confirming_tells_readers_and_remembers_the_source(client):
    first = volunteer("first")
    page = soup(confirm(first, "2027-03-10", source="The <b>Court</b>"))
    assert "Wednesday 10 March" in text(page.select_one("#recorded .answer"))
    assert "Eid is Wednesday 10 March." in text(page.select_one("#message"))
    assert "The <b>Court</b>" in text(soup(client.get(page.select_one("#message a")["href"])).main)
    assert api(client, "to-gregorian", date="1448-10-01", method="local")["date"] == "2027-03-10"
    next_month = soup(first.get("/announce/?year=1448&month=11&day=2027-04-08"))
    assert next_month.select_one("[name=source]")["value"] == "The <b>Court</b>"


def test_undo_goes_back_one_step_and_then_withdraws():
    first = volunteer("first")
    confirm(first, "2027-03-09", source="Radio")
    confirm(first, "2027-03-10", source="Court")
    undo(first)
    assert recorded() == [("2027-03-09", "Radio")]
    undo(first)
    assert recorded() == []
    assert [(each.by, each.first_day) for each in Change.objects.all()][::3] == [
        ("first", None),
        ("first", date(2027, 3, 9)),
    ]


def test_the_second_of_two_volunteers_is_told_and_loses_nothing():
    first, second = volunteer("first"), volunteer("second")
    waiting = form_on(soup(second.get(f"{EID}&day=2027-03-10")), source="Mine")
    confirm(first, "2027-03-09")
    page = soup(second.post(*waiting), 409)
    assert "recorded Tuesday 9 March 2027. Yours was not saved. Last changed by first" in text(page.main)
    assert recorded() == [("2027-03-09", "")]
    stale_undo = form_on(soup(first.get(EID)), undo="1")
    second.post(*form_on(page))
    assert first.post(*stale_undo).status_code == 409
    assert recorded() == [("2027-03-10", "Mine")]


def test_refused_writes_change_nothing_and_say_why(client):
    fields = {"day": "2027-03-09", "version": "0:"}
    assert "not logged in" in text(soup(client.post(EID, fields), 403).main)
    assert "cannot announce for that" in text(soup(volunteer("other", "oman").post(EID, fields), 403).main)
    assert "expired" in text(soup(volunteer("strict", enforce_csrf_checks=True).post(EID, fields), 403).main)
    first = volunteer("first")
    assert "cannot start on" in text(soup(first.post(EID, fields | {"day": "2027-04-09"}), 400).main)
    with mock.patch.object(
        Change, "save", side_effect=OperationalError("attempt to write a readonly database")
    ):
        assert "nothing was saved" in text(soup(first.post(EID, fields), 503).main)
    assert (recorded(), Change.objects.count()) == ([], 0)


def test_a_limited_account_cannot_use_the_admin_even_as_staff():
    client = volunteer("first", "oman")
    User.objects.update(is_staff=True)
    User.objects.get().user_permissions.set(Permission.objects.all())
    row = {"method": "saudi-sighting", "hijri_year": 1448, "hijri_month": 10, "first_day": "2027-03-09"}
    for path in ("announcement/add/", "announcement/import/", "authority/add/"):
        assert "/admin/login/" in client.post(f"{ADMIN}/{path}", row)["Location"]
    assert client.post(EID, {"day": "2027-03-09", "version": "0:"}).status_code == 403
    assert recorded() == []


def test_a_permit_does_not_pass_to_the_next_owner_of_an_id():
    Authority.objects.create(id="oman", name="Ours", base_method="civil")
    client = volunteer("first", "oman")
    Authority.objects.get().delete()
    assert client.get("/announce/").status_code == 403


def test_the_command_makes_a_mosque_and_an_account_that_can_log_in(client):
    output = io.StringIO()
    call_command("volunteer", "team", "noor", name="Noor", base="morocco", stdout=output)
    password = output.getvalue().split()[-1]
    assert client.get("/announce/")["Location"].startswith("/announce/login/")
    page = soup(client.post("/announce/login/", {"username": "team", "password": password}, follow=True))
    assert "Announcing for Noor" in text(page.main)
    with pytest.raises(CommandError, match="“nowhere” is not an authority"):
        call_command("volunteer", "second", "nowhere")
    assert User.objects.count() == 1


def test_failed_logins_lock_an_address_out(client):
    statuses = [
        client.post("/announce/login/", {"username": "x", "password": "y"}).status_code for _ in range(5)
    ]
    assert statuses == [200] * 4 + [429]


@pytest.mark.parametrize(
    ("day", "says"), [("2027-03-08", "is today"), ("2027-03-12", "less than 1 chance in 20")]
)
def test_the_admin_asks_before_it_takes_a_likely_slip(admin_client, day, says):
    row = {"method": "saudi-sighting", "hijri_year": 1448, "hijri_month": 10, "first_day": day}
    page = soup(admin_client.post(f"{ADMIN}/announcement/add/", row))
    assert says in text(page.select_one(".errorlist"))
    tick = page.select_one("input[type=checkbox][name=confirmed]")
    assert (recorded(), tick.has_attr("checked")) == ([], False)
    page = soup(
        admin_client.post(f"{ADMIN}/announcement/add/", row | {"confirmed": tick["value"]}, follow=True)
    )
    assert f"{day[-2:].lstrip('0')} March 2027" in text(page.select_one(".messagelist"))
    assert "admin" in text(soup(admin_client.get(f"{ADMIN}/change/")).select_one("#result_list"))


def test_the_command_warns_of_a_slip_and_still_imports_it(tmp_path):
    file, output = tmp_path / "rows.csv", io.StringIO()
    file.write_text(
        "method,hijri_year,hijri_month,first_day\numm-al-qura,1448,10,2027-03-08\noman,1448,10,2027-03-10\n"
    )
    call_command("announce", str(file), stdout=output)
    assert output.getvalue().count("Was the evening meant?") == 1
    assert len(recorded()) == Change.objects.filter(by="hijrical announce").count() == 2
