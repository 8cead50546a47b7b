"""Who has Ramadan and the Eids when, in several countries at once?"""

import csv
import io
from datetime import date

import icalendar
import pytest
import time_machine
import vobject
from hijridate import Hijri
from PIL import Image

from calendar_app.announcements.importing import import_file
from calendar_app.routes import cost_of
from calendar_app.traffic.costs import HEAVY, MODERATE, SLOW
from tests.pages import DHAKA, api, link, soup, text, texts

pytestmark = pytest.mark.django_db

SIX = "sa,ae,pk,bd,tr,pe"
FEASTS = ("ramadan", "eid-al-fitr", "eid-al-adha")
MANY = "sa,ae,pk,bd,tr,pe,id,my,ng,eg,ma,dz,tn,ly,sd,so,ke,tz,gb,fr,de,us,ca,in,ir,iq,jo,kw,qa,om,ye"


@pytest.fixture(autouse=True)
def _before_ramadan_1448():
    with time_machine.travel("2027-01-20T06:00Z", tick=False):
        yield


def announce(method, day, month=9):
    import_file(f"method,hijri_year,hijri_month,first_day\n{method},1448,{month},{day}\n".encode())


def codes(page):
    return ",".join(row["data-country"].lower() for row in page.select("section")[0].select("[data-country]"))


def cells(page, code):
    return texts(page, f"[data-country={code.upper()}] td")


def table(client, path):
    return list(csv.DictReader(io.StringIO(client.get(path).content.decode("utf-8-sig"))))


def in_brief(iso):
    day = date.fromisoformat(iso)
    return f"{day:%a} {day.day} {day:%b}"


def in_full(iso):
    day = date.fromisoformat(iso)
    return f"{day:%A} {day.day} {day:%B}"


@pytest.mark.parametrize("is_announced", [False, True])
def test_every_cell_agrees_with_the_countrys_own_page(client, is_announced):
    if is_announced:
        announce("bangladesh", "2027-02-08")
        announce("saudi-sighting", "2027-02-09")
    page = soup(client.get(f"/countries/2027/?countries={SIX}"))
    rows = table(client, f"/countries/2027.csv?countries={SIX}")
    assert codes(page) == SIX
    assert len(rows) == 18
    for code in SIX.split(","):
        own = soup(client.get(f"/country/{code}/"))
        its_rows = [row for row in rows if row["country"] == code.upper()]
        for feast, cell, row in zip(FEASTS, cells(page, code), its_rows, strict=True):
            answer, tag = text(own.select_one(f"#{feast} .answer")), text(own.select_one(f"#{feast} .tag"))
            assert answer.removeprefix("Most likely ").startswith(in_full(row["date"]))
            assert cell.startswith(in_brief(row["date"]))
            assert ("Announced" in cell) == tag.startswith("Announced") == (row["status"] == "announced")
            assert bool(row["other_date"]) == ("otherwise" in answer) == (" or " in cell)
            if row["other_date"]:
                assert answer.endswith(f"otherwise {in_full(row['other_date'])}.")
                assert cell.endswith(f"{answer.split('(')[1].split(')')[0]} or {in_brief(row['other_date'])}")
    assert (cells(page, "bd")[0] == "Mon 8 Feb ✓ Announced") == is_announced


def test_the_file_and_the_api_agree_with_each_countrys_events_for_three_years(client):
    announce("bangladesh", "2027-02-08")
    feasts = api(client, "feasts", year=2027, years=3, countries=SIX)["feasts"]
    rows = table(client, f"/countries/2027.csv?countries={SIX}&years=3")
    fields = ("country", "id", "date", "status")
    assert [[row[each] for each in fields] for row in rows] == [[f[each] for each in fields] for f in feasts]
    assert len(feasts) == 54
    for code in SIX.upper().split(","):
        years = (api(client, "events", year=year, country=code)["events"] for year in (1448, 1449, 1450))
        events = [event for year in years for event in year if event["id"] in FEASTS]
        assert [
            {name: each[name] for name in events[0]} for each in feasts if each["country"] == code
        ] == events


def test_a_status_follows_the_countrys_own_day(client):
    with time_machine.travel("2027-02-07T19:30Z", tick=False):  # past midnight in Dhaka, but not in Makkah
        assert "not confirmed here" in text(soup(client.get("/country/bd/")).select_one("#ramadan .tag"))
        assert "not confirmed here" in cells(soup(client.get("/countries/2027/?countries=bd")), "bd")[0]
        assert api(client, "feasts", year=2027, countries="bd")["feasts"][0]["status"] == "unconfirmed"


def test_a_feast_falls_twice_in_2033(client):
    page = soup(client.get("/countries/2033/?countries=sa,pk"))
    assert texts(page, "thead th")[1:] == ["Eid al-Fitr", "Eid al-Adha", "Ramadan", "Eid al-Fitr"]
    found = [each["date"] for each in api(client, "feasts", year=2033, countries="sa")["feasts"]]
    printed = [
        Hijri(*each).to_gregorian() for each in ((1454, 10, 1), (1454, 12, 10), (1455, 9, 1), (1455, 10, 1))
    ]
    assert all(abs((date.fromisoformat(a) - b).days) <= 1 for a, b in zip(found, printed, strict=True))


def test_a_feast_across_new_year_is_counted_once_and_shown_whole(client):
    import_file(
        b"method,hijri_year,hijri_month,first_day\nsaudi-sighting,1427,12,2006-12-22\npakistan,1427,12,2006-12-23\n"
    )

    def kept_in(year):
        feasts = api(client, "feasts", year=year, countries="sa,pk")["feasts"]
        return [(each["country"], each["date"]) for each in feasts if each["hijri"] == "1427-12-10"]

    assert (kept_in(2006), kept_in(2007)) == ([("SA", "2006-12-31")], [("PK", "2007-01-01")])
    page = soup(client.get("/countries/2006/?countries=sa,pk"))
    assert cells(page, "pk")[-1].startswith("Mon 1 Jan 2007")
    assert texts(page, ".together td")[-1] == "Days differ Sun 31 Dec – Mon 1 Jan 2007"


def test_it_says_whether_the_countries_differ_and_spans_every_day_that_it_names(client):
    def verdict():
        return texts(soup(client.get("/countries/2027/?countries=pk,bd")), ".together td")[0]

    announce("pakistan", "2027-02-09")
    assert verdict() == "Days may differ Mon 8 Feb – Tue 9 Feb"
    announce("bangladesh", "2027-02-09")
    assert verdict() == "Same day Tue 9 Feb"


def test_a_practice_that_we_do_not_know_well_says_so(client):
    page = soup(client.get("/countries/2027/?countries=pe,pk,gb"))
    assert "We do not know the practice" in text(page.select_one("[data-country=PE] th"))
    assert text(page.select_one("[data-country=PK] th")) == "Pakistan"
    assert "by repute" in text(page.select_one("[data-country=GB] th"))
    assert "Days off work are set by each state" in text(page.main)


def test_with_no_list_or_year_it_shows_the_readers_country_in_the_year_of_the_next_feast(client):
    with time_machine.travel("2027-07-01T06:00Z", tick=False):
        page = soup(client.get(f"/countries/?city={DHAKA}"))
    assert (text(page.h1), codes(page)) == ("2028", "bd,sa,id,pk,in,ng,eg")


def add(client, page, typed):
    form = page.select_one("main .country-search")
    fields = [(each["name"], each["value"]) for each in form.select("[type=hidden]")]
    return soup(client.get(form["action"], [*fields, ("find", typed)], follow=True))


def remove(client, page, code):
    return soup(client.get(page.select_one(f"[data-country={code}] .remove")["href"]))


def remembered(client):
    return codes(soup(client.get("/countries/2027/")))


def test_adding_and_removing_are_remembered_apart_from_the_calendar(client):
    page = add(client, soup(client.get("/countries/2027/?countries=sa,ae&lang=en")), "pakist")
    assert codes(page) == remembered(client) == "sa,ae,pk"
    remove(client, page, "SA")
    assert remembered(client) == "ae,pk"
    assert list(client.cookies) == ["countries"]
    assert "countries=" not in client.get("/").content.decode()


def test_a_name_that_fits_several_countries_or_none_adds_nothing(client):
    page = soup(client.get("/countries/2027/?countries=sa"))
    assert "No country was found" in text(add(client, page, "qqqq").select_one("#not-found"))
    offered = add(client, page, "united")
    assert codes(offered) == "sa"
    assert not client.cookies
    assert codes(soup(client.get(link(offered, "+ United Kingdom")))) == remembered(client) == "sa,gb"


def test_the_world_page_adds_to_the_readers_list(client):
    for typed in ("uae", "pakistan", "uae"):
        world = soup(client.get(f"/world/?city={DHAKA}&method=local&lang=en&find={typed}"))
        client.get(link(world, "Add to my countries"), follow=True)
    assert remembered(client) == "bd,ae,pk"


def test_a_friends_list_is_cacheable_and_leaves_the_readers_alone(client):
    client.get("/countries/2027/?countries=ng,gb&keep=countries")
    response = client.get("/countries/2027/?countries=sa,ae,pk&lang=en")
    assert response["Cache-Control"].startswith("public")
    assert "Cookie" not in response["Vary"]
    assert soup(response).select_one("#nav-calendar")["href"] == "/?lang=en"
    page = remove(client, soup(response), "AE")
    for query in ("countries=eg&keep=countries", "add=eg&keep=countries", "countries=eg&keep=1"):
        client.get(f"/countries/2027/?{query}", headers={"Sec-Fetch-Site": "cross-site"}, follow=True)
    assert (codes(page), remembered(client)) == ("sa,pk", "ng,gb")
    client.get(link(page, "Make these my countries"))
    assert remembered(client) == "sa,pk"


def test_a_spoilt_cookie_is_passed_over_and_files_never_read_it(client):
    client.cookies["countries"] = "sa.zz"
    assert remembered(client).startswith("sa,id")
    client.cookies["countries"] = "pe"
    assert table(client, "/countries/2027.csv")[0]["country"] == "SA"


def test_share_names_the_list_and_its_picture_changes_with_an_announcement(client):
    client.cookies["countries"] = "pk.bd"
    page = soup(client.get(f"/countries/2027/?city={DHAKA}"))
    assert link(page, "Link") == "/countries/2027/?countries=pk,bd&lang=en"
    picture = link(page, "Save the picture")
    before = client.get(picture).content
    assert Image.open(io.BytesIO(before)).width == 1200
    announce("bangladesh", "2027-02-08")
    assert link(soup(client.get("/countries/2027/")), "Save the picture") != picture
    assert client.get(picture).content != before


@pytest.mark.parametrize(
    ("path", "said"),
    [
        ("/countries/2027/?countries=sa,zz", "“zz”"),
        ("/countries/2027.csv?years=11", "from 1 to 10"),
        ("/countries/9999/?years=2", "out of range"),
        ("/countries/0.png", "out of range"),
        ("/countries/999999.csv", "out of range"),
        (f"/api/v1/feasts?year=2027&years=10&countries={MANY}", "the most is 30"),
        ("/feed.ics?countries=zz", "“zz”"),
    ],
)
def test_bad_input_is_named(client, path, said):
    response = client.get(path)
    assert response.status_code == 400
    assert said in response.content.decode()


def test_the_queue_follows_the_size_of_the_table(client, rf):
    asked = (f"countries={SIX}&years=3", f"countries={SIX}&years=10", f"countries={MANY}&years=9")
    assert [cost_of(rf.get(f"/countries/2027/?{each}")) for each in asked] == [MODERATE, SLOW, HEAVY]
    client.cookies["countries"] = MANY.replace(",", ".")
    assert client.get("/countries/2027/").url == f"/countries/2027/?countries={MANY}"


def ramadan_entries(client, countries="sa,pk,bd"):
    content = client.get(f"/feed.ics?countries={countries}").content
    entries = icalendar.Calendar.from_ical(content).events
    assert [
        (each.uid.value, each.summary.value) for each in vobject.readOne(content.decode()).vevent_list
    ] == [(each["uid"], each["summary"]) for each in entries]
    assert len({each["uid"] for each in entries}) == len(entries) >= 15
    return {each["uid"]: each for each in entries if each["uid"].startswith("ramadan-1448")}


def titles(entries):
    return [(each.start.day, each["summary"].partition(" · ")[2]) for each in entries.values()]


def test_an_announcement_moves_a_country_in_the_feed_and_leaves_no_double(client):
    announce("pakistan", "2027-02-09")
    before = ramadan_entries(client)
    assert titles(before) == [(8, "Saudi Arabia"), (9, "Pakistan, Bangladesh (expected)")]
    first, second = before.values()
    assert "(expected)" in first["summary"]
    assert "Bangladesh · Expected · Most likely Tuesday 9 February" in second["description"]
    announce("bangladesh", "2027-02-08")
    after = ramadan_entries(client)
    assert titles(after) == [(8, "Saudi Arabia (expected), Bangladesh"), (9, "Pakistan")]
    assert all(after[uid]["sequence"] > entry["sequence"] for uid, entry in before.items())


def test_feeds_of_two_lists_share_no_uid_and_the_page_offers_its_own(client):
    assert not ramadan_entries(client, "sa,pk").keys() & ramadan_entries(client, "sa,bd").keys()
    assert ramadan_entries(client, "sa,pk").keys() == ramadan_entries(client, "PK,sa").keys()
    page = soup(client.get("/countries/2027/?countries=sa,pk&years=2"))
    assert page.select_one("#webcal")["href"] == "webcal://testserver/feed.ics?countries=sa,pk&lang=en"
    assert page.select_one("#csv")["href"] == "/countries/2027.csv?countries=sa,pk&years=2&lang=en"
