"""`/announce/`, the accounts that use it, and the warnings of a slip."""

import io
import re
from datetime import date
from unittest import mock

import pytest
import time_machine
from django.contrib.auth.models import Permission, User
from django.core.management import CommandError, call_command
from django.db import OperationalError
from django.test import Client

import hijrical
from calendar_app.announcements.models import Announcement, Authority, Change, Permit
from tests.pages import DHAKA, api, soup, text, texts

pytestmark = pytest.mark.django_db

ADMIN = "/admin/calendar_app"
EID = "/announce/?authority=saudi-sighting&year=1448&month=10"


@pytest.fixture(autouse=True)
def _on_the_eve_of_eid():
    with time_machine.travel("2027-03-08T16:00Z", tick=False):
        yield


def volunteer(name, method="saudi-sighting", **client_options):
    user = User.objects.create(username=name)
    Permit.objects.create(user=user, method=method)
    client = Client(**client_options)
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    return client


def form_on(page, **changes):
    form = page.select_one("main form[method=post]")
    return form["action"], {field["name"]: field.get("value", "") for field in form.select("input")} | changes


def confirm(client, day, **changes):
    return client.post(*form_on(soup(client.get(f"{EID}&day={day}")), **changes), follow=True)


def undo(client):
    return client.post(*form_on(soup(client.get(EID)), undo="1"), follow=True)


def follow(client, page, name):
    return soup(client.get(page.find("a", string=name)["href"]))


def recorded():
    return [(str(each.first_day), each.source) for each in Announcement.objects.all()]


def test_it_opens_on_the_month_being_decided_with_its_two_days_in_words():
    assert texts(soup(volunteer("first").get("/announce/")), ".large") == [
        "Seen: Eid al-Fitr is tomorrow, Tuesday 9 March",
        "Not seen: Eid al-Fitr is Wednesday 10 March",
    ]


def test_confirming_tells_readers(client):
    first = volunteer("first")
    page = soup(confirm(first, "2027-03-10", source="The <b>Court</b>"))
    assert "Wednesday 10 March" in text(page.select_one("#recorded .answer"))
    assert "Eid al-Fitr is Wednesday 10 March." in text(page.select_one("#message"))
    assert "The <b>Court</b>" in text(soup(client.get(page.select_one("#message a")["href"])).main)
    assert api(client, "to-gregorian", date="1448-10-01", method="local")["date"] == "2027-03-10"


def test_a_source_is_offered_but_never_carried_to_another_day_or_month():
    first = volunteer("first")
    confirm(first, "2027-03-09", source="Seen by our team")
    for path in (f"{EID}&day=2027-03-10", "/announce/?year=1448&month=11&day=2027-04-08"):
        page = soup(first.get(path))
        assert page.select_one("[name=source]")["value"] == ""
        assert page.select_one("datalist option")["value"] == "Seen by our team"


def test_a_source_can_be_edited_alone_and_that_can_be_undone():
    first = volunteer("first")
    page = follow(first, soup(confirm(first, "2027-03-09", source="Raido")), "Edit the source")
    assert (page.select_one("[name=source]")["value"], "replaces" in text(page.main)) == ("Raido", False)
    first.post(*form_on(page, source="Radio"))
    assert recorded() == [("2027-03-09", "Radio")]
    undo(first)
    assert recorded() == [("2027-03-09", "Raido")]


def test_undo_goes_back_one_step_and_no_further():
    first = volunteer("first")
    confirm(first, "2027-03-09", source="Radio")
    confirm(first, "2027-03-10", source="Court")
    assert not soup(undo(first)).select("#recorded button")
    undo(first)
    assert (recorded(), Change.objects.count()) == ([("2027-03-09", "Radio")], 3)


def test_withdrawing_is_confirmed_reported_and_can_be_undone():
    first = volunteer("first")
    asking = follow(first, soup(confirm(first, "2027-03-10", source="Court")), "Withdraw it")
    assert recorded() == [("2027-03-10", "Court")]
    said = text(soup(first.post(*form_on(asking), follow=True)).select_one("#withdrawn"))
    assert ("Withdrawn" in said, "most likely be on Tuesday 9 March" in said, recorded()) == (
        True,
        True,
        [],
    )
    undo(first)
    assert recorded() == [("2027-03-10", "Court")]


def test_undoing_a_first_announcement_says_that_it_is_withdrawn_and_offers_it_back():
    first = volunteer("first")
    confirm(first, "2027-03-10", source="Court")
    page = soup(undo(first))
    assert (recorded(), page.select("#withdrawn button")) == ([], [])
    first.post(*form_on(follow(first, page, "Put it back")))
    assert recorded() == [("2027-03-10", "Court")]


def test_any_form_sent_twice_acts_once_and_says_that_it_did():
    first = volunteer("first")
    steps = [
        (f"{EID}&day=2027-03-09", {"source": "Radio"}, [("2027-03-09", "Radio")]),
        (f"{EID}&day=2027-03-10", {}, [("2027-03-10", "")]),
        (EID, {"undo": "1"}, [("2027-03-09", "Radio")]),
        (f"{EID}&withdraw=1", {}, []),
        (EID, {"undo": "1"}, [("2027-03-09", "Radio")]),
    ]
    for count, (path, fields, outcome) in enumerate(steps, 1):
        form = form_on(soup(first.get(path)), **fields)
        first.post(*form)
        said = text(soup(first.post(*form, follow=True)).select_one(".card h2"))
        assert said.startswith("Saved" if outcome else "Withdrawn")
        assert (recorded(), Change.objects.count()) == (outcome, count)


def test_the_message_is_the_authoritys_or_the_sites_wherever_the_phone_is_set(settings):
    Authority.objects.create(id="noor", name="Noor", base_method="morocco")
    Announcement.objects.create(method="noor", hijri_year=1448, hijri_month=10, first_day=date(2027, 3, 10))
    first, path = volunteer("first", "noor"), f"/announce/?city={DHAKA}"
    assert "city=" not in soup(first.get(path)).select_one("#message a")["href"]
    settings.DEFAULT_CITY = "2643743"
    form = form_on(soup(first.get(f"{path}&day=2027-03-09")))
    page = soup(first.post(*form, follow=True))
    assert "city=2643743" in page.select_one("#message a")["href"]
    assert "16:00 (London)" in text(page.select_one("#recorded"))


@pytest.mark.parametrize(
    ("clock", "day", "says"),
    [
        ("09T00:20", "09", None),
        ("09T10:00", "09", None),
        ("09T00:20", "10", None),
        ("08T18:30", "09", None),
        ("08T18:30", "10", None),
        ("08T18:30", "08", "the first day is Tue 9 Mar"),
        ("10T00:20", "11", "It is already Wed 10 Mar"),
        ("01T12:00", "08", "Was the evening meant?"),
        ("08T18:30", "12", "and expected Tue 9 Mar.$"),
    ],
)
def test_a_warning_fits_the_hour(clock, day, says):
    with time_machine.travel(f"2027-03-{clock}+03:00", tick=False):
        warnings = texts(soup(volunteer("first").get(f"{EID}&day=2027-03-{day}")), ".notice.warning")
    assert [bool(re.search(says, each)) for each in warnings] == ([True] if says else [])


def test_an_unlikely_sighting_is_not_queried_on_its_own_evening():
    page = soup(volunteer("first", "morocco").get("/announce/?day=2027-03-09"))
    assert dict(hijrical.calendar("morocco").month(1448, 10).candidates).get(date(2027, 3, 9), 0) < 0.05
    assert not page.select(".notice.warning")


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


@pytest.mark.parametrize("deleted", [Authority, Permit])
def test_no_deletion_frees_a_limited_account_and_it_can_still_log_out(deleted):
    Authority.objects.create(id="noor", name="Noor", base_method="morocco")
    client = volunteer("first", "noor")
    User.objects.update(is_staff=True)
    User.objects.get().user_permissions.set(Permission.objects.all())
    deleted.objects.all().delete()
    assert "/admin/login/" in client.get("/admin/")["Location"]
    page = soup(client.get(EID), 403)
    assert "cannot announce for anyone" in text(page.main)
    client.post(*form_on(page))
    assert client.get(EID)["Location"].startswith("/announce/login/")


def test_a_disabled_account_is_called_so_and_its_session_does_not_live_again():
    first, other, output = volunteer("first"), volunteer("other"), io.StringIO()
    user = User.objects.get(username="first")
    user.is_active = False
    user.save()
    call_command("volunteer", "first", "oman", stdout=output)
    assert "first is disabled" in output.getvalue()
    assert "can now" not in output.getvalue()
    user.is_active = True
    user.save()
    assert (first.get(EID).status_code, other.get(EID).status_code) == (302, 200)


def test_an_admin_form_from_before_a_correction_is_refused_and_may_be_saved_again(admin_client):
    first = volunteer("first")
    confirm(first, "2027-03-09")
    path = f"{ADMIN}/announcement/{Announcement.objects.get().pk}/change/"
    row = {"method": "saudi-sighting", "hijri_year": 1448, "hijri_month": 10, "first_day": "2027-03-09"}

    def save(page):
        return admin_client.post(
            path, row | {"source": "Mine", "version": page.select_one("#id_version")["value"]}
        )

    opened = soup(admin_client.get(path))
    confirm(first, "2027-03-10")
    refused = soup(save(opened))
    assert "recorded Wednesday 10 March 2027. Yours was not saved." in text(refused.select_one(".errorlist"))
    assert recorded() == [("2027-03-10", "")]
    assert [save(refused).status_code for _ in range(2)] == [302, 302]
    assert (recorded(), Change.objects.count()) == ([("2027-03-09", "Mine")], 3)


def test_the_admin_shows_the_history_by_the_sites_clock_and_who_may_announce(admin_client, settings):
    settings.DEFAULT_CITY = str(DHAKA)
    first = volunteer("first")
    confirm(first, "2027-03-09", source="<i>Radio</i>")
    confirm(first, "2027-03-10")
    for path in ("change/", f"announcement/{Announcement.objects.get().pk}/history/"):
        latest, earlier = texts(soup(admin_client.get(f"{ADMIN}/{path}")), "#content table tr:has(td)")
        assert "22:00 Asia/Dhaka" in latest
        assert "It was Tuesday 9 March 2027." in latest
        assert "<i>Radio</i>" in earlier
    accounts = soup(admin_client.get("/admin/auth/user/"))
    assert texts(accounts, ".field-may_announce_for") == ["Every authority", "Saudi Arabia (sighting)"]


def test_a_name_and_a_source_stay_text(client):
    Authority.objects.create(id="noor", name="A; B, C\\ \u202eD", base_method="morocco")
    row = {"method": "noor", "hijri_year": 1448, "hijri_month": 10, "first_day": date(2027, 3, 10)}
    Announcement.objects.create(**row, source="Our \u202eteam")
    page = client.get("/hijri/1448/10/?method=noor").content.decode()
    feed = (
        client.get("/feed.ics?method=noor&anniversary=09-27:A\u202eB").content.decode().replace("\r\n ", "")
    )
    assert ("Our team" in page, "\u202e" in page + feed) == (True, False)
    assert re.search("^NAME.*", feed, re.M)[0].endswith("A\\; B\\, C\\\\ D\r")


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


def test_a_login_sent_twice_leads_on_but_a_stale_one_for_another_account_does_not():
    output, phone = io.StringIO(), Client(enforce_csrf_checks=True)
    call_command("volunteer", "team", "oman", stdout=output)
    page = soup(phone.get("/announce/login/?year=1448&month=11"))
    path, fields = form_on(page, username="team", password=output.getvalue().split()[-1])
    assert [phone.post(path, fields).get("Location") for _ in range(2)] == [
        "/announce/?year=1448&month=11"
    ] * 2
    assert phone.post(path, fields | {"username": "other"}).status_code == 403
    assert Client(enforce_csrf_checks=True).post(path, fields).status_code == 403


def test_a_refusal_is_not_followed_by_the_word_saved():
    first, second = volunteer("first"), volunteer("second")
    waiting = form_on(soup(second.get(f"{EID}&day=2027-03-09")))
    confirm(first, "2027-03-09")
    said = text(soup(second.post(*waiting), 409).main)
    assert ("Yours was not saved" in said, "Saved." in said) == (True, False)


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


@time_machine.travel("2027-05-06T16:00Z", tick=False)
def test_dhu_al_hijjah_leads_with_the_eid_and_still_names_the_day_that_is_recorded():
    first = volunteer("first")
    page = soup(first.get("/announce/"))
    assert text(page.h1) == "Eid al-Adha 2027"
    assert texts(page, ".large")[0] == (
        "Seen: Eid al-Adha is Sunday 16 May Dhu al-Hijjah starts tomorrow, Friday 7 May."
    )
    asked = soup(first.get(page.select_one(".large")["href"]))
    assert text(asked.select_one("#first-day")).startswith("Dhu al-Hijjah starts tomorrow, Friday 7 May.")
    saved = soup(first.post(*form_on(asked), follow=True))
    assert recorded() == [("2027-05-07", "")]
    assert (
        ": Eid al-Adha is Sunday 16 May. Dhu al-Hijjah starts Friday 7 May. "
        "That puts the Day of Arafah on Saturday 15 May."
    ) in text(saved.select_one("#message"))
