"""Keeping one's own dates, as a reader does on a phone."""

import json
import subprocess
from datetime import datetime
from urllib.parse import unquote

import pytest
import time_machine
import vobject
from playwright.sync_api import expect

from tests.browser.chromium import wait_until_kept
from tests.server import COMMAND, environment, fetch, serving, with_cities

UMM_AL_QURA = "method=umm-al-qura"
FATHER = {"name": "Father", "month": 9, "day": 3, "year": 1436}
ZAKAT = {"name": "Zakat", "month": 9, "day": 30, "year": None}
NAMES = ("মায়ের মৃত্যুবার্ষিকী", "والد صاحب کی برسی", "<img src=x> & $& %(name)s", "Ayşe’nin doğum günü")
MANY = [
    {"name": f"{NAMES[n % 4]} {n}", "month": n % 12 + 1, "day": n % 30 + 1, "year": 1400 + n % 40}
    for n in range(50)
]


def as_text(dates, version=1):
    return json.dumps({"version": version, "dates": dates}, ensure_ascii=False)


def open_with(page, held, path=f"/my-dates/?{UMM_AL_QURA}"):
    page.goto(path)
    text = held if isinstance(held, str) else as_text(held)
    page.evaluate("text => localStorage.setItem('own-dates', text)", text)
    page.reload()


def stored(page):
    return json.loads(page.evaluate("localStorage.getItem('own-dates')"))["dates"]


def add(page, name, date):
    expect(page.locator("#own-save")).to_be_enabled()
    page.fill("#own-name", name)
    page.fill("#own-date", date)
    page.press("#own-date", "Enter")


def names(page):
    return page.locator("#own-entries .own-name")


def give_file(page, content):
    expect(page.locator("#own-save")).to_be_enabled()
    page.set_input_files(
        "#own-file", {"name": "dates.json", "mimeType": "application/json", "buffer": content}
    )


@pytest.fixture
def phone(open_page):
    with open_page() as page:
        yield page


def test_a_date_is_added_without_its_name_leaving_and_then_shows_on_each_page(phone):
    sent = []
    phone.on("request", lambda request: sent.append(f"{request.url} {request.post_data}"))
    phone.goto(f"/more/?{UMM_AL_QURA}")
    phone.get_by_role("link", name="My dates").click()
    phone.check("#own-sunset")
    add(phone, "Father", "19 June 2015")
    entry = "Father 12thWed 10 Feb 20273 Ramadan 1436Read as Fri 19 Jun 2015, evening."
    expect(phone.locator("#own-entries li")).to_have_text(entry)

    phone.click("#nav-events")
    expect(phone.locator("li.own-date")).to_have_text("Wed 10 Feb Father 12th")
    phone.get_by_role("link", name="Monday 8 February 2027").click()
    phone.get_by_role("link", name="Whole month").click()
    expect(phone.locator("#day-2027-02-10 .own-date")).to_have_text("Father 12th")
    phone.click("#day-2027-02-10")
    expect(phone.locator(".own-date")).to_have_text(["Father 12th"])
    phone.goto(f"/hijri/1449/?{UMM_AL_QURA}")
    expect(phone.locator(".own-date")).to_have_text(["Father 13th", "Sun 30 Jan Father 13th"])
    assert not [each for each in sent if "Father" in each or "June" in each.partition(" ")[0]]


def test_choosing_a_reading_then_editing_removing_and_undoing(phone):
    phone.goto(f"/my-dates/?{UMM_AL_QURA}")
    add(phone, "Aisha", "03/04/2015")
    phone.get_by_role("button", name="4 March 2015").press("Enter")
    phone.get_by_role("button", name="Edit: Aisha").press("Enter")
    expect(phone.locator("#own-date")).to_have_value("4 Mar 2015")
    phone.check("#own-sunset")
    add(phone, "Aisha’s birthday", "4 Mar 2015")
    expect(phone.locator("#own-entries li")).to_contain_text(["14 Jumada al-Ula 1436"])
    phone.press("#own-undo", "Enter")
    expect(phone.locator("#own-entries li")).to_contain_text(["13 Jumada al-Ula 1436"])
    before = stored(phone)
    phone.get_by_role("button", name="Remove: Aisha").press("Enter")
    assert stored(phone) == []
    phone.press("#own-undo", "Enter")
    assert stored(phone) == before


def test_a_double_tap_removes_one_date_and_two_tabs_keep_each_others_changes(phone):
    open_with(phone, MANY[:20])
    other = phone.context.new_page()
    other.goto(phone.url)
    phone.locator("#own-entries li").nth(10).get_by_role("button").last.dblclick()
    assert len(stored(phone)) == 19
    expect(phone.locator("#own-undo")).to_be_in_viewport()
    expect(names(other)).to_have_count(19)
    add(other, "Zakat", "30 Ramadan")
    expect(names(phone)).to_have_count(20)
    phone.press("#own-undo", "Enter")
    expect(names(other)).to_have_count(21)
    assert sorted(each["name"] for each in stored(other)) == sorted(
        each["name"] for each in [*MANY[:20], ZAKAT]
    )


def test_on_a_slow_network_the_form_waits_and_leaving_the_page_loses_nothing(phone):
    phone.goto(f"/my-dates/?{UMM_AL_QURA}")
    held = []
    phone.route("**/my-dates/read/*", lambda route: held.append(route))
    with phone.expect_request("**/my-dates/read/*"):
        add(phone, "Father", "3 Ramadan 1436")
    expect(phone.locator("#my-dates")).to_have_attribute("inert", "")
    phone.click("#nav-events")
    expect(phone.locator(".events").first).to_be_visible()
    held[0].continue_()
    expect(phone.locator(".own-name")).to_have_text(["Father"])


def test_one_tap_keeps_the_converters_answer_and_asks_for_a_name(phone):
    phone.goto(f"/convert/?date=20+June+2015&{UMM_AL_QURA}")
    phone.click("#to-my-dates")
    expect(names(phone)).to_have_text(["Saturday 20 June 2015"])
    expect(phone.locator("#own-name")).to_be_focused()
    phone.keyboard.type("Father\n")
    expect(names(phone)).to_have_text(["Father"])
    assert stored(phone) == [FATHER | {"given": "2015-06-20", "afterSunset": False}]
    assert "#" not in phone.url


def test_the_link_and_the_file_move_them_and_an_import_merges_and_can_be_undone(phone, open_page):
    open_with(phone, MANY[:24])
    phone.click("#own-move")
    phone.click("#own-copy")
    link = phone.input_value("#own-link")
    with phone.expect_download() as download:
        phone.click("#own-export")
    with open_page() as other:
        open_with(other, [FATHER, MANY[0]], "/more/")
        other.goto(link)
        assert "#" not in other.url
        expect(names(other)).to_have_count(25)
        expect(other.locator("#own-news")).to_contain_text(MANY[2]["name"])
        assert other.locator("main img").count() == 0
        other.click("#own-undo")
        assert stored(other) == [FATHER, MANY[0]]
        give_file(other, download.value.path().read_bytes())
        expect(names(other)).to_have_count(25)
        assert stored(other) == [FATHER, *MANY[:24]]
        other.goto(other.url + link[link.index("#") : -9])  # cut short by a chat, and opened in the same page
        expect(other.locator("#own-news")).to_contain_text("not a whole link")
        assert "#" not in other.url


@pytest.mark.sweep
def test_at_the_limit_or_with_a_bad_file_nothing_is_lost(phone):
    open_with(phone, MANY)
    add(phone, "One more", "1 Rajab")
    expect(phone.locator("#own-error")).to_contain_text("room for 50 dates, and that would make 51")
    expect(phone.locator("#own-name")).to_have_value("One more")
    for content, cause in (
        (as_text([FATHER, ZAKAT]).encode("utf-16"), "would make 52"),
        (as_text([FATHER]).encode() + b" " * 200_000, "not a whole link or file"),
        (as_text([FATHER, ZAKAT | {"day": 31}]).encode(), "Date number 2"),
        (as_text([FATHER | {"given": "20/06/2015"}]).encode(), "Date number 1"),
        (as_text([FATHER | {"name": "Père"}]).encode("latin-1"), "not a whole link or file"),
    ):
        give_file(phone, content)
        expect(phone.locator("#own-news")).to_contain_text(cause)
    assert stored(phone) == MANY


@pytest.mark.sweep
def test_what_cannot_be_read_is_never_destroyed(phone):
    open_with(phone, [{"name": "Odd", "month": 13}, FATHER | {"colour": "red"}])
    add(phone, "Zakat", "30 Ramadan")
    expect(names(phone)).to_have_count(2)
    expect(phone.locator("#unreadable")).to_be_visible()
    assert stored(phone) == [{"name": "Odd", "month": 13}, FATHER | {"colour": "red"}, ZAKAT]

    open_with(phone, as_text([FATHER], version=2))
    add(phone, "Zakat", "30 Ramadan")
    expect(phone.locator("#own-error")).to_contain_text("Nothing was changed")
    assert stored(phone) == [FATHER]

    open_with(phone, '{"version": 1, "dat')
    add(phone, "Zakat", "30 Ramadan")
    expect(names(phone)).to_have_count(1)
    assert '{"version": 1, "dat' in phone.evaluate("Object.values(localStorage)")


def test_subscribe_builds_the_address_and_the_feed_agrees_with_the_grids(phone):
    last_days = [{"name": f"End {month}", "month": month, "day": 30, "year": 1426} for month in range(1, 13)]
    open_with(phone, [*last_days, MANY[2], FATHER], "/subscribe/?method=pakistan")
    assert "anniversary" not in phone.input_value("#feed-url")
    phone.check("#include-own")
    phone.get_by_label("Father").uncheck()
    phone.select_option("#remind-days", "14")
    phone.check("#remind")
    expect(phone.locator("#webcal[href*='remind=1'][href*='remind_days=14']")).to_be_visible()
    expect(phone.locator("#long-address")).to_be_visible()
    assert "anniversary=" not in unquote(phone.url) + phone.evaluate(
        "ownDates.without(byId('page')).innerHTML"
    )
    events = vobject.readOne(fetch(phone.input_value("#feed-url"))).vevent_list
    in_feed = {
        (each.dtstart.value.isoformat(), each.summary.value.replace(" · ", " "))
        for each in events
        if each.uid.value.startswith("anniversary") and each.dtstart.value.year == 2027
    }
    assert any("no day 30" in each.description.value for each in events)

    phone.goto("/calendar/2027/?method=pakistan")
    shown = phone.eval_on_selector_all(
        "li.own-date", "all => all.map((each) => [each.dataset.day, each.textContent])"
    )
    assert {(day, text.split(" ", 3)[3]) for day, text in shown if "Father" not in text} == in_feed
    assert len(in_feed) >= 13


def test_without_a_script_the_page_says_so(open_page):
    with open_page(java_script_enabled=False) as page:
        page.goto("/my-dates/")
        expect(page.get_by_text("needs JavaScript")).to_be_visible()
        expect(page.locator("#own-form")).to_be_hidden()


@pytest.mark.sweep
@pytest.mark.parametrize(("language", "count"), [("en", "48"), ("ur", "48"), ("bn", "৪৮")])
def test_fifty_long_names_fit_a_phone(phone, language, count):
    query = f"?{UMM_AL_QURA}&lang={language}"
    open_with(phone, [each | {"name": (each["name"].replace(" ", "") * 9)[-80:]} for each in MANY])
    for path in ("/my-dates/", "/hijri/1448/01/", "/hijri/1448/", "/events/1448/"):
        phone.goto(path + query)
        expect(phone.locator(".own-count", has_text=count).first).to_be_attached()
        assert phone.evaluate("document.documentElement.scrollWidth") == 360, path


@pytest.mark.sweep
def test_they_follow_an_announcement_and_show_offline_where_a_removed_one_is_gone(browser, tmp_path):
    now = datetime.fromisoformat("2027-02-07T12:00Z")
    with time_machine.travel(now):
        env = environment(with_cities(tmp_path))
    with serving(env) as server, browser.new_context(base_url=server.url) as context:
        context.clock.install(time=now)
        page, query = context.new_page(), "?city=2643743&method=saudi-sighting&lang=en"
        open_with(page, [FATHER, ZAKAT], f"/{query}")
        expect(page.locator("li.own-date")).to_have_text("Wed 10 Feb Father 12th (expected)")
        rows = "method,hijri_year,hijri_month,first_day\nsaudi-sighting,1448,9,2027-02-09\n"
        subprocess.run([*COMMAND, "announce", "-"], env=env, input=rows, text=True, check=True)
        page.clock.fast_forward(15_000)
        expect(page.locator("li.own-date")).to_have_text("Thu 11 Feb Father 12th")

        for path in ("/day/2027-02-11/", "/my-dates/"):
            page.goto(path + query)
            wait_until_kept(page, "offlineStore.pageName(location.href)")
        wait_until_kept(page, "'own'")
        server.kill()
        page.goto(f"/hijri/1449/09/{query}")
        expect(page.locator(".face .own-name")).to_have_text(["Father", "Zakat"])
        expect(page.locator("li .own-name")).to_have_text(["Father", "Zakat"])
        page.goto(f"/day/2027-02-11/{query}")
        expect(page.locator(".own-date")).to_have_text("Father 12th")
        page.goto(f"/my-dates/{query}")
        page.get_by_role("button", name="Remove: Father").click()
        add(page, "New", "1 Rajab")
        expect(page.locator("#own-error")).to_contain_text("Check your connection")
        all_copies = """async () => {
          const cache = await caches.open((await caches.keys())[0]);
          return (await Promise.all((await cache.matchAll()).map((reply) => reply.text()))).join();
        }"""
        copies = page.evaluate(all_copies)
        assert "own-entries" in copies
        assert "Father" not in copies
