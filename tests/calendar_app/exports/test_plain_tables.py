import csv
import io
import sqlite3
import subprocess
import sys
from contextlib import closing
from datetime import date
from itertools import islice

import pytest
import time_machine
from django.core.management import CommandError, call_command
from django.db import OperationalError
from django.http import QueryDict

from calendar_app.announcements import cache
from calendar_app.announcements.models import Announcement, Authority
from calendar_app.exports import plain_tables
from calendar_app.reader.choices_query import read_choices
from calendar_app.routes import cost_of
from calendar_app.traffic.costs import HEAVY, SLOW
from hijrical.engine.calendar import Calendar
from tests.pages import LONDON, api
from tests.server import system_program
from tests.tables import TEN_YEARS, example, with_the_apis_dates

pytestmark = pytest.mark.django_db

TEN_COUNTRIES = "sa,ae,pk,id,tr,eg,ng,bd,gb,de"
DECADE = f"from={TEN_YEARS[0]}&to={TEN_YEARS[-1]}"
RAMADAN = "from=2027-02-03&to=2027-03-14"


def rows(client, path):
    reply = client.get(path)
    assert reply.status_code == 200, reply.text
    return list(csv.DictReader(io.StringIO(reply.text)))


def announce(method="pakistan", first_day=date(2027, 2, 8), source="The committee"):
    Announcement.objects.create(
        method=method, hijri_year=1448, hijri_month=9, first_day=first_day, source=source
    )


def printed(*arguments):
    stdout = io.TextIOWrapper(io.BytesIO(), "cp1252", newline="\r\n")  # as on Windows
    call_command("table", *arguments, stdout=stdout)
    return stdout.buffer.getvalue()


def test_a_table_of_months_is_plain_text_with_umm_al_quras_printed_dates(client):
    reply = client.get("/months.csv?year=1445&method=umm-al-qura")
    lines = reply.content.split(b"\n")
    assert lines[0] == (
        b"country,method,hijri_year,hijri_month,first_day,length,status,"
        b"probability,other_first_day,other_probability,announced_by"
    )
    assert lines[9] == b"SA,umm-al-qura,1445,9,2024-03-11,30,fixed,1,,,"
    assert reply["Access-Control-Allow-Origin"] == "*"


@pytest.mark.parametrize("is_announced", [False, True])
def test_each_countrys_months_are_the_apis(client, is_announced):
    if is_announced:
        announce()
    found = iter(rows(client, "/months.csv?countries=pk,sa,my&year=1448&years=2"))
    for country in ("PK", "SA", "MY"):
        for month in api(client, "months", country=country, year=1448, years=2)["months"]:
            row, odds = next(found), {each["first_day"]: each["probability"] for each in month["candidates"]}
            assert float(row.pop("probability")) == odds.pop(month["first_day"])
            other, share = next(iter(odds.items()), ("", ""))
            assert row == {
                **{"country": country, "hijri_year": str(month["year"]), "hijri_month": str(month["month"])},
                **{name: str(month[name]) for name in ("method", "first_day", "length", "status")},
                **{"other_first_day": other, "other_probability": str(share)},
                "announced_by": month["announced_by"] or "",
            }
    assert next(found, None) is None


@pytest.mark.parametrize(
    ("calendar", "span"),
    [
        ("country=pk", RAMADAN),
        ("country=ir&white_days=1", RAMADAN),
        (f"city={LONDON}&method=yallop&adjust=1", "from=2027-02-05&to=2027-02-09"),
        *(pytest.param(f"country={code}", DECADE, marks=pytest.mark.sweep) for code in ("pk", "de", "tr")),
    ],
)
def test_every_column_of_every_day_agrees_with_the_api(client, calendar, span):
    announce()
    found = rows(client, f"/days.csv?{calendar}&{span}")
    years = range(1448, int(found[-1]["hijri_year"]) + 2)
    replies = (client.get(f"/api/v1/events?{calendar}&year={year}").json() for year in years)
    events = [each for reply in replies for each in reply["events"]]
    for row in found:
        day = row["date"]
        said = client.get(f"/api/v1/to-hijri?{calendar}&date={day}").json()
        parts = ("year", "month", "day")
        assert [int(row[f"hijri_{part}"]) for part in parts] == [said[part] for part in parts]
        assert (row["method"], row["status"]) == (said["method"], said["status"])
        assert row["is_ramadan"] == str(int(said["month"] == 9))
        chance = sum(each["probability"] for each in said["possible_dates"] if each["month"] == 9)
        assert float(row["ramadan_probability"]) == pytest.approx(chance), day
        assert row["events"].split() == [each["id"] for each in events if each["date"] == day]
        for eid in ("fitr", "adha"):
            coming = min(
                each["date"] for each in events if each["id"] == f"eid-al-{eid}" and each["date"] >= day
            )
            assert (
                int(row[f"days_to_eid_al_{eid}"])
                == (date.fromisoformat(coming) - date.fromisoformat(day)).days
            )


def test_a_named_method_is_applied_at_each_countrys_main_city(client):
    both = rows(client, "/months.csv?countries=nz,cl&method=yallop&year=1448")
    apart = [rows(client, f"/months.csv?country={code}&method=yallop&year=1448") for code in ("nz", "cl")]
    assert both == apart[0] + apart[1]
    assert [row["first_day"] for row in apart[0]] != [row["first_day"] for row in apart[1]]


@pytest.mark.parametrize("path", ["/months.csv?year=1448&years=3", "/days.csv?from=2027-01-01&to=2028-03-01"])
def test_a_table_is_the_same_however_it_is_cut_into_stretches(client, monkeypatch, path):
    whole = client.get(f"{path}&country=pk").content
    monkeypatch.setattr(plain_tables, "_STRETCH_YEARS", 2)
    monkeypatch.setattr(plain_tables, "_STRETCH_DAYS", 13)
    assert client.get(f"{path}&country=pk").content == whole


def test_the_first_rows_of_a_long_table_come_before_the_rest_is_computed(monkeypatch):
    lengths, months = [], Calendar.months
    monkeypatch.setattr(
        Calendar, "months", lambda self, some: lengths.append(len(some)) or months(self, some)
    )
    table = plain_tables.days_table([read_choices(QueryDict())], range(2_000_000, 5_000_000))
    assert len(list(islice(table.pieces(), 2))) == 2
    assert sum(lengths) < 1000


def test_there_is_no_eid_to_count_to_at_the_end_of_a_calendar():
    choices = read_choices(QueryDict())
    last = Calendar(choices.method).month(choices.method.last_year, 12).days[-1]
    (row,) = plain_tables.days_table([choices], range(last, last + 1)).rows
    assert row[-3:] == ("", "", "")


@pytest.mark.parametrize(("kind", "span"), [("months", "year=1448&years=2"), ("days", RAMADAN)])
def test_the_bytes_are_the_same_in_every_language_and_from_the_command(client, tmp_path, kind, span):
    announce(source="مرکزی رویت ہلال کمیٹی")
    query = f"countries=pk,sa&{span}"
    content = client.get(f"/{kind}.csv?{query}").content
    assert client.get(f"/{kind}.csv?{query}&lang=ar&digits=arab").content == content
    in_bengali = client.get(f"/{kind}.csv?{query}", headers={"Accept-Language": "bn"})
    assert in_bengali.content == content
    assert in_bengali["Cache-Control"].startswith("public")

    options = [f"--{pair}" for pair in query.split("&")]
    assert printed(kind, *options, "--lang=fa") == content
    assert printed(kind, *options, f"--output={tmp_path / 'table.csv'}") == b""
    assert (tmp_path / "table.csv").read_bytes() == content


def test_a_table_keeps_its_etag_until_it_changes(client):
    path = f"/days.csv?countries=pk,sa&{RAMADAN}"
    held = {"If-None-Match": client.get(path)["ETag"]}
    announce("morocco")
    cache.RECORD.forget()
    with time_machine.travel("2026-11-26T10:00Z"):
        assert client.get(path, headers=held).status_code == 304
    with time_machine.travel("2027-04-01T10:00Z"):
        assert {row["status"] for row in rows(client, path)} == {"unconfirmed"}
    announce()
    assert client.get(path, headers=held).status_code == 200


def test_a_table_is_cached_only_until_the_first_of_its_countries_midnights(client):
    with time_machine.travel("2027-02-07T18:59:50Z", tick=False):  # in Pakistan, ten seconds to go
        reply = client.get("/months.csv?countries=gb,pk,sa&year=1448")
    assert reply["Cache-Control"].endswith("s-maxage=9")


def test_a_source_and_an_authoritys_id_stay_text(client):
    Authority.objects.create(id="-a1", name="Ours", base_method="pakistan")
    announce("-a1", source='=SUM(1,2)\n"Imam"')
    found = rows(client, "/months.csv?year=1448&method=-a1")
    assert (found[8]["method"], found[8]["announced_by"]) == ("'-a1", '\'=SUM(1,2) "Imam"')
    assert rows(client, f"/days.csv?{RAMADAN}&method=-a1")[0]["method"] == "'-a1"


def test_a_table_is_refused_while_its_announcements_cannot_be_checked(client, monkeypatch):
    def fail(connection):
        raise OperationalError

    monkeypatch.setattr(cache, "read_token", fail)
    assert client.get("/months.csv?year=1448&countries=sa,pk").status_code == 503
    assert client.get("/months.csv?year=1448&method=civil").status_code == 200
    with pytest.raises(CommandError, match="cannot be checked"):
        printed("months", "--year=1448", "--country=pk")


@pytest.mark.parametrize(
    ("path", "reason"),
    [
        ("/months.csv?", "“year” is missing"),
        ("/days.csv?from=2027-01-01", "“to” is missing"),
        ("/days.csv?from=2027-01-02&to=2027-01-01", "“to” is 2027-01-01. It must be from 2027-01-02"),
        ("/days.csv?from=0600-01-01&to=0630-01-01", "0600-01-01 is out of range"),
        ("/months.csv?year=9666&years=2&method=yallop", "9667 is out of range"),
        ("/months.csv?year=1448&countries=sa,xx", "“xx” is not a country"),
        ("/months.csv?year=1448&countries=sa&method=nothing", "There is no method “nothing”"),
        (f"/months.csv?year=1448&countries=sa&city={LONDON}", "either “countries” or “city”"),
    ],
)
def test_the_route_and_the_command_name_what_is_wrong(client, path, reason):
    reply = client.get(path)
    assert (reply.status_code, reason in reply.text) == (400, True), reply.text
    kind, query = path[1:].split(".csv?")
    with pytest.raises(CommandError, match=reason):
        printed(kind, *(f"--{pair}" for pair in query.split("&") if pair))


def test_the_command_refuses_the_other_tables_options():
    with pytest.raises(CommandError, match="--years is for months, not for days"):
        printed("days", "--from=2027-01-01", "--years=3")


@pytest.mark.parametrize(
    ("path", "most"),
    [
        (f"/days.csv?countries={TEN_COUNTRIES}&from=2027-01-01&to=2056-12-31&method=civil", 100_000),
        ("/months.csv?year=1&years=9000", 100_000),
        ("/months.csv?year=1400&years=101&method=diyanet", 100),
        ("/days.csv?from=2000-01-01&to=2100-01-01&country=pk", 100),
        (f"/months.csv?year=1400&years=13&countries={TEN_COUNTRIES}&method=schaefer", 12),
    ],
)
def test_a_table_past_a_limit_is_refused_before_any_work(client, rf, monkeypatch, path, most):
    monkeypatch.delattr(Calendar, "months")
    reply = client.get(path)
    assert (reply.status_code, f" is {most}." in reply.text) == (400, True), reply.text
    assert cost_of(rf.get(path)) != HEAVY  # so it does not wait behind heavy work


@pytest.mark.parametrize("method", ["", "diyanet", "schaefer"])
def test_ten_countries_for_ten_years_are_within_the_limit_and_count_as_heavy(rf, method):
    assert cost_of(rf.get(f"/days.csv?countries={TEN_COUNTRIES}&{DECADE}&method={method}")) == HEAVY
    assert cost_of(rf.get(f"/days.csv?country=pk&{DECADE}&method={method}")) == SLOW


@pytest.mark.sweep
def test_the_command_goes_past_the_routes_limit():
    assert printed("months", "--year=1", "--years=9000").count(b"\n") == 1 + 108_000


@with_the_apis_dates
def test_the_docs_join_in_sqlite_agrees_with_the_api_for_ten_years(client, tmp_path, api_dates):
    announce()
    (tmp_path / "days.csv").write_bytes(client.get(f"/days.csv?countries=sa,pk&{DECADE}").content)
    with closing(sqlite3.connect(tmp_path / "shop.db")) as shop, shop:
        shop.execute("CREATE TABLE sales (country, sold_on, amount)")
        shop.executemany("INSERT INTO sales VALUES ('PK', ?, 1)", zip(TEN_YEARS))
    command = [system_program("sqlite3"), "-bail", "-csv", "shop.db"]
    output = subprocess.check_output(command, input=example("sql"), text=True, cwd=tmp_path)
    found = [tuple(map(int, row[3:6])) for row in sorted(csv.reader(output.splitlines()))]
    assert found == api_dates(lambda path: client.get(path).json(), "pk")


@with_the_apis_dates
def test_the_docs_python_agrees_with_the_api_for_ten_years_with_no_package(client, tmp_path, api_dates):
    announce(source="A source, with a comma")
    (tmp_path / "months.csv").write_bytes(client.get("/months.csv?country=pk&year=1448&years=12").content)
    use = "import sys\nfor line in sys.stdin: print(*to_hijri(date.fromisoformat(line.strip())))"

    def run(dates):
        command = [sys.executable, "-I", "-S", "-c", example("python") + use]
        return subprocess.run(command, input="\n".join(dates), text=True, cwd=tmp_path, capture_output=True)

    found = [tuple(map(int, line.split())) for line in run(TEN_YEARS).stdout.splitlines()]
    assert found == api_dates(lambda path: client.get(path).json(), "pk")
    for outside in ("2020-01-01", "2040-01-01"):
        assert f"{outside} is not in the table" in run([outside]).stderr
