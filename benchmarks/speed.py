"""`make bench`: Hijrical over HTTP beside its peers, in one run. Exits with 1 on a missed target."""

import random
import re
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from statistics import median
from urllib.parse import quote

from benchmarks import peers, sheets
from benchmarks.first_paint import seconds_to_html_and_paint
from benchmarks.library import measure_library
from benchmarks.site import NO_LIMIT, Client, fresh_server, largest_worker_mb, new_place
from benchmarks.throughput import good_replies_a_second
from hijrical.engine.maps import HEIGHT, WIDTH
from hijrical.engine.tables import markdown_table
from tests.nginx import PUBLIC, nginx_before
from tests.pages import DHAKA, LONDON, late_starts

# The first evening after each new Moon of 2026 on which a crescent shows somewhere.
EVENINGS = ["01-19", "02-18", "03-19", "04-17", "05-17", "06-15", "07-14", "08-13", "09-11", "10-11", "11-09"]
ROUNDS = 11
MONTH = "/calendar/2026/02/?method=yallop"
DAY, FEED = "/day/2026-02-18/?method=yallop", "/feed.ics?method=yallop"
TIMETABLE, RAMADAN_MONTH = "/ramadan/1448/?method=yallop", "/hijri/1448/09/?method=yallop"
KNOWN = {
    "Month page": f"{MONTH}&city={LONDON}&lang=en",
    "Day page": f"{DAY}&city={LONDON}&lang=en",
    "Feed": f"{FEED}&city={LONDON}&lang=en",
    "A committee's month page": f"/hijri/1448/09/?method=bangladesh&city={DHAKA}&lang=bn",
    "World page": f"/world/1448/09/?method=bangladesh&city={DHAKA}&lang=bn",
}
SEARCHES = (
    "Turkey",
    "san",
    "Birmingam",
    "Springfield IL 62701",
    "near central mosque Kano Nigeria",
    "لاہور",
    "zzxqy",
)
# The dearest requests that the limits allow. Each counts as heavy.
DEAREST = {
    "A Schaefer month at 59° with 48 late starts": (
        f"/calendar/2026/02/?method=schaefer&lat=59&lon=9&{late_starts()}"
    ),
    "100 far years of the Diyanet's months": "/api/v1/months?method=diyanet&year=8000&years=100",
    "All methods for a far year at 59°": "/compare/7000/?methods=all&lat=59&lon=9",
}
# Türkiye's rule is the slowest of any country's, and Germany's calendar leans on it.
TEN_COUNTRIES = "sa,ae,pk,id,tr,eg,ng,bd,gb,de"

Row = tuple[str, str, str, bool]  # work, measured, target, met

_seeded = random.Random(1447)


def at_new_places(client: Client, path: str, count: int) -> float:
    client.seconds(f"{path}&{new_place(_seeded)}")  # fits the sky
    return median(client.seconds(f"{path}&{new_place(_seeded)}") for _ in range(count))


def beside(peer: Callable[[], float], rounds: Iterable[float]) -> tuple[float, float]:
    """Median seconds, and their median ratio to the peer. They take turns, since a machine's speed drifts."""
    pairs = [(seconds, seconds / peer()) for seconds in rounds]
    return median(seconds for seconds, _ in pairs), median(ratio for _, ratio in pairs)


def in_evenings(rounds: Iterable[float]) -> tuple[float, float]:
    return beside(partial(peers.skyfield, 10), rounds)


def uncached_maps(client: Client, criterion: str) -> Iterator[float]:
    for evening in EVENINGS:
        client.seconds(f"/api/v1/evening?date=2026-{evening}")  # fits the sky
        yield client.seconds(f"/map/2026-{evening}.png?criterion={criterion}")


def page_kilobytes(client: Client) -> float:
    page = client.get(MONTH)
    assets = set(re.findall(r'(?:src|href)="(/static/[^"]+)"', page.text))
    return (len(page.sent) + sum(len(client.get(asset).sent) for asset in assets)) / 1000


def measure(client: Client) -> Iterator[Row]:
    def row(work: str, timed: tuple[float, float], most: float) -> Row:
        seconds, ratio = timed
        return work, f"{seconds * 1000:.1f} ms, {ratio:.2f} Skyfield evenings", f"≤ {most}", ratio <= most

    def new(path: str, in_a_round: int = 10) -> tuple[float, float]:
        return in_evenings(at_new_places(client, path, in_a_round) for _ in range(ROUNDS))

    seconds, peer_places = beside(partial(peers.islamic_times, 1), uncached_maps(client, "yallop"))
    times = WIDTH * HEIGHT / peer_places
    yield (
        "Uncached Yallop map",
        f"{seconds * 1000:.0f} ms, {times:.0f} × islamic-times",
        "≥ 150",
        times >= 150,
    )
    for model in ("schaefer", "segura"):
        slowest = max(uncached_maps(client, model))
        yield f"Slowest uncached {model.title()} map", f"{slowest:.2f} s", "≤ 3", slowest <= 3

    yield row("Yallop month page, new place", new(MONTH), 0.5)
    committee = (at_new_places(client, MONTH.replace("yallop", "bangladesh"), 10) for _ in range(ROUNDS))
    seconds, share = beside(partial(at_new_places, client, MONTH, 10), committee)
    measured = f"{seconds * 1000:.1f} ms, {share:.2f} of Yallop's"
    yield "A committee's month page, new place", measured, "≤ 1", share <= 1
    timetable = (at_new_places(client, TIMETABLE, 10) for _ in range(ROUNDS))
    seconds, share = beside(partial(at_new_places, client, RAMADAN_MONTH, 10), timetable)
    measured = f"{seconds * 1000:.1f} ms, {share:.2f} of its month page"
    yield "Ramadan timetable, new place", measured, "≤ 1", share <= 1
    yield row("Yallop day page, new place", new(DAY), 0.65)
    yield row("Yallop feed, new place", new(FEED), 1.5)
    yield row("Yallop daily feed, new place", new(f"{FEED}&daily=1"), 3)
    yield row("All methods for a year, new place", new("/compare/1448/?methods=all", 1), 10)
    world = in_evenings(client.seconds(f"/world/{year}/09/") for year in range(1452, 1480, 4))
    yield row("World page of a year not yet computed", world, 25)
    client.seconds("/api/v1/places?q=london")
    slowest = max(client.seconds(f"/api/v1/places?q={quote(text)}") for text in SEARCHES)
    yield "Slowest place search", f"{slowest * 1000:.0f} ms", "< 50", slowest < 0.05

    ten, hundred = (
        at_new_places(client, f"/api/v1/months?method=yallop&year=1400&years={years}", 15)
        for years in (10, 100)
    )
    measured = f"{hundred * 1000:.0f} ms, {hundred / ten:.1f} times"
    yield "100 years of months against 10", measured, "≤ 12", hundred <= 12 * ten
    for work, path in DEAREST.items():
        seconds = client.seconds(path)
        yield work, f"{seconds:.2f} s", "≤ 5", seconds <= 5
    size = page_kilobytes(client)
    yield "Month page and assets, compressed", f"{size:.0f} kB", "< 100", size < 100


def measure_throughput(evening: float) -> Iterator[Row]:
    with fresh_server(**PUBLIC) as server, nginx_before(server.url) as proxy:
        for how, site, least in (("", server.url, 40), (", through nginx", proxy.url, 150)):
            for work, path in KNOWN.items():
                rate = good_replies_a_second(site + path)
                measured = f"{rate:,.0f} a second, {rate * evening:.0f} an evening"
                yield f"{work}, known place{how}", measured, f"≥ {least}", rate * evening >= least


def measure_tables() -> Iterator[Row]:
    """Time `days.csv` on a new server, for years so far apart that each request finds nothing computed."""
    with fresh_server("--workers", "1", **NO_LIMIT) as server:
        client = Client(server)

        def cold(first: int, years: int) -> float:
            span = f"from={first}-01-01&to={first + years - 1}-12-31"
            return client.seconds(f"/days.csv?countries={TEN_COUNTRIES}&{span}")

        client.seconds("/api/v1/evening?date=2000-01-08")  # opens the ephemeris
        firsts = range(2027, 2130, 25)
        seconds, evenings = in_evenings(cold(first, 10) for first in firsts)
        times = seconds / median(cold(first + 17, 1) for first in firsts)
    measured = f"{seconds:.2f} s, {evenings:.0f} Skyfield evenings"
    yield "Cold days.csv, ten countries for ten years", measured, "≤ 60", evenings <= 60
    yield "The same against one year", f"{times:.1f} times", "≤ 12", times <= 12


def measure_sheets() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        for suffix in (".csv", ".xlsx"):
            for options in ((), ("--for-spreadsheet",)):
                seconds, size = sheets.seconds_and_megabytes(Path(folder), suffix, *options)
                work = ", ".join([f"{sheets.ROWS:,} rows of {suffix[1:].upper()}", *options])
                yield work, f"{seconds:.1f} s, {size:.0f} MB", "≤ 10, 300", seconds <= 10 and size <= 300


def main() -> None:
    evening, engine, peer_place = peers.skyfield(), peers.astronomy_engine(), peers.islamic_times()
    per_place = {"Plain Skyfield": evening, "astronomy-engine": engine, "islamic-times": peer_place}
    costs = [(name, f"{seconds * 1e6:,.0f} µs") for name, seconds in per_place.items()]
    print(markdown_table(("Peer", "One evening at one place"), costs), end="\n\n", flush=True)

    started = time.perf_counter()
    with fresh_server("--workers", "1", **NO_LIMIT) as server:
        first_start = time.perf_counter() - started
        rows = list(measure(Client(server)))
        memory = largest_worker_mb(server)
        html, paint = seconds_to_html_and_paint(server.url + MONTH)
    measured = f"{paint:.2f} s, {paint / html:.2f} of the HTML's {html:.2f} s"
    rows.append(("First paint, at 400 ms and 400 kbit/s", measured, "≤ 1.5", paint <= 1.5 * html))
    rows.append(("The worker's memory afterwards", f"{memory:.0f} MB", "< 250", memory < 250))
    rows += [*measure_throughput(evening), *measure_tables(), *measure_sheets(), *measure_library()]
    verdicts = [(*row[:3], "met" if row[3] else "MISSED") for row in rows]
    print(markdown_table(("Work", "Measured", "Target", "Result"), verdicts))
    print(f"\nA first start, which builds the index of places, took {first_start:.1f} s.")
    sys.exit(not all(row[3] for row in rows))


if __name__ == "__main__":
    main()
