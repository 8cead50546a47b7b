"""Every way out gives the same dates and labels, for seeded methods, places, years and changes."""

import csv
import random
import re
from datetime import UTC, date, datetime, timedelta

import pytest
import vobject

from calendar_app.announcements.models import Announcement
from hijrical.engine.directory import Directory, takes_announcements
from hijrical.engine.methods import METHODS
from tests.pages import api, soup, text, texts, wording

pytestmark = pytest.mark.django_db

SEEDS = [*range(6), *(pytest.param(seed, marks=pytest.mark.sweep) for seed in range(6, 40))]
LABELS = {"arithmetic": "By arithmetic", "announced": "Announced: Notice"}


def source_of(reply):
    if reply["forecast"]:
        return "Adjusted forecast" if reply["source"] == "adjusted" else "Forecast"
    return LABELS.get(reply["source"], reply["source"].title())


def label_of(reply):
    own = "Your own date" + ", shifted from a forecast" * reply["forecast"]
    by_status = {"own": own, "expected": "Expected", "unconfirmed": "Expected; not confirmed here"}
    return by_status.get(reply["status"], source_of(reply))


def written(iso):
    day = date.fromisoformat(iso)
    return f"{day:%A} {day.day} {day:%B %Y}"


def seeded_question(client, seed):
    """A query, a year and a month. A third have an announcement, and a third a change of the reader's."""
    seeded = random.Random(seed)
    method = seeded.choice([m for m in Directory().offered if seed % 3 != 1 or takes_announcements(m)])
    year, month = seeded.randint(1400, 1480), seeded.randint(2, 11)
    query = {"method": method.id, "lat": seeded.randint(-65, 70), "lon": seeded.randint(-179, 179)}
    usual = api(client, "months", year=year, **query)["months"][month - 1]["first_day"]
    moved = date.fromisoformat(usual) + timedelta(seeded.choice((-1, 1)))
    if seed % 3 == 1:
        Announcement.objects.create(
            method=method.id, hijri_year=year, hijri_month=month, first_day=moved, source="Notice"
        )
    elif seed % 3 == 2:
        query |= seeded.choice([{"adjust": seeded.choice((-1, 2))}, {"start": f"{year}-{month}:{moved}"}])
    return query, year, month


@pytest.mark.parametrize("seed", SEEDS)
def test_pages_files_and_the_api_agree(client, time_machine, seed):
    query, year, number = seeded_question(client, seed)
    months = api(client, "months", year=year, **query)["months"]
    month = months[number - 1]
    first = month["first_day"]
    time_machine.move_to(datetime.fromisoformat(first).replace(tzinfo=UTC), tick=False)
    months = api(client, "months", year=year, **query)["months"]  # a status follows the clock
    label = label_of(months[number - 1])

    client.get("/remember.svg", query | {"keep": "1"})  # or its starts would be a link's, not the reader's

    def page(path, **more):
        return soup(client.get(path, query | more))

    def first_days(grids):
        return [link["id"].removeprefix("day-") for link in grids.select(".grid .day-one a")]

    assert first_days(page(f"/hijri/{year}/")) == [each["first_day"] for each in months]
    assert first in first_days(page(f"/calendar/{first[:4]}/{first[5:7]}/"))
    own = page(f"/hijri/{year}/{number}/")
    assert (first_days(own), len(own.select(".grid td a"))) == ([first], month["length"])
    assert label.partition(";")[0] in texts(own, ".tag, #countdown .status")
    assert re.search(rf"\b1 \D+ {year}", text(page(f"/day/{first}/").select_one(".titles")))
    compared = text(page(f"/compare/{year}/{number}/", methods=query["method"]).select_one(".group"))
    assert written(first) in compared
    assert f"{month['length']} days · {label}" in compared

    rows = list(csv.reader(client.get(f"/hijri/{year}.csv", query).content.decode("utf-8-sig").splitlines()))
    assert [(row[0], *row[7:9]) for row in rows if row[4] == "1"] == [
        (m["first_day"], source_of(m), label_of(m)) for m in months
    ]
    for row in (row for row in rows if row[3] in (str(number - 1), str(number)) and row[4] in ("1", "30")):
        reply = api(client, "to-hijri", date=row[0], **query)
        assert (str(reply["month"]), str(reply["day"]), label_of(reply)) == (row[3], row[4], row[8])

    feed = {each.uid.value: each for each in vobject.readOne(client.get("/feed.ics", query).text).vevent_list}
    assert feed[f"month-{number}-{year}@hijrical"].dtstart.value.isoformat() == first
    events = api(client, "events", year=year, **query)["events"]
    listed = page(f"/events/{year}/")
    lines = texts(listed, ".fold .events > li") + texts(listed, ".card.events > li")  # the past ones first
    for event, line in zip(events, lines, strict=True):
        entry = feed[f"{event['id']}-{year}@hijrical"]
        assert entry.dtstart.value.isoformat() == event["date"]
        assert label_of(event).partition(";")[0] in entry.description.value
        assert written(event["date"]) in line


def length_told_by(reason):
    """The old month's length, if a reason gives it."""
    if wording("completes 30 days") in reason:
        return 30
    if wording("enough for this rule") in reason:
        return 29
    sentences = wording("so it has %(length)s days"), wording("likely has %(length)s days")
    said = re.search("|".join(each % {"length": r"(\d+)"} for each in sentences), reason)
    return said and int(said[1] or said[2])


def check_reasons(calendar, lunations):
    before = calendar.months(range(lunations.start - 1, lunations.stop - 1))
    for old, reason in zip(before, map(str, calendar.reasons(lunations)), strict=True):
        assert length_told_by(reason) in (None, old.length), reason


def test_every_reason_of_the_printed_table_fits_the_old_months_length():
    check_reasons(Directory().calendar(METHODS["umm-al-qura"]), range(12 * 1340, 12 * 1502))


@pytest.mark.parametrize("seed", SEEDS)
def test_a_reason_fits_the_length_shown_beside_it(client, seed):
    query, year, _ = seeded_question(client, seed)
    months = api(client, "months", year=year, **query)["months"]
    page = soup(client.get(f"/compare/{year}/", query | {"methods": query["method"]}))
    for old, reason in zip(months, texts(page, ".answers p")[1:], strict=False):
        assert length_told_by(reason) in (None, old["length"]), reason
    assert len(page.select(".answers p")) == 12
