"""Part of `make load`: how far one address, or a thousand screens, can slow an uncached month page."""

import random
import subprocess
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from statistics import quantiles

from benchmarks.site import Client, new_place
from hijrical.engine import days
from tests.server import COMMAND, Server

Row = tuple[str, str, str, bool]  # work, measured, target, met

CONNECTIONS, SCREENS, POLL_SECONDS = 8, 1000, 20
MONTH = "/calendar/2027/02/?method=yallop"
ROUTES: dict[str, Callable[[random.Random], str]] = {
    "Ten years of months": lambda seeded: (
        f"/api/v1/months?year={seeded.randint(1360, 1530)}&years=10&method=local"
    ),
    "A sum of many months": lambda seeded: (
        f"/api/v1/add?date=1447-01-01&months={seeded.randint(10_000, 50_000)}&method=diyanet"
    ),
    "An embed's coming days": lambda _: "/embed/month/?ahead=1",
    "The world page": lambda seeded: f"/world/?method=local&lang={seeded.choice(('en', 'ar', 'bn'))}",
    "Birth dates under `local`": lambda seeded: (
        f"/convert/?date={seeded.randint(1935, 2020)}-05-17&method=local"
    ),
    "Compare": lambda _: "/compare/1448/09/?method=yallop",
    "The day page": lambda _: "/day/2027-02-07/?method=yallop",
    "The month page itself": lambda _: MONTH,
}
_SECONDS = 8
_SOURCE = "The benchmark"

_seeded = random.Random(1448)


def month_p99(server: Server, is_over: Callable[[], bool]) -> float:
    """Return the p99 of one reader's month pages, each at a new place, until `is_over`."""
    reader, times = Client(server, "192.0.2.1"), []
    while len(times) < 20 or not is_over():
        times.append(reader.seconds(f"{MONTH}&{new_place(_seeded)}"))
    return quantiles(times, n=100, method="inclusive")[-1]


def after(seconds: float) -> Callable[[], bool]:
    end = time.monotonic() + seconds
    return lambda: time.monotonic() > end


def _row(work: str, p99: float, alone: float, most: int) -> Row:
    return work, f"{1000 * p99:.0f} ms, {p99 / alone:.1f} times alone", f"≤ {most}", p99 <= most * alone


def one_address(server: Server) -> Iterator[Row]:
    def keep_asking(path: Callable[[random.Random], str], is_over: Callable[[], bool]) -> None:
        client = Client(server, "192.0.2.2")
        while not is_over():
            reply = client.get(f"{path(_seeded)}&{new_place(_seeded)}")
            assert reply.status in (200, 503), reply

    for _ in range(8):  # fits the sky, on a new connection each time so as to reach both workers
        month_p99(server, after(0))
    for work, path in ROUTES.items():
        alone, is_over = month_p99(server, after(_SECONDS / 2)), after(_SECONDS)
        with ThreadPoolExecutor(CONNECTIONS) as pool:
            asking = [pool.submit(keep_asking, path, is_over) for _ in range(CONNECTIONS)]
            p99 = month_p99(server, is_over)
        list(map(Future.result, asking))
        yield _row(f"Month page's p99, beside: {work.lower()}", p99, alone, 5)


def many_screens(server: Server, env: dict[str, str]) -> Iterator[Row]:
    """Announce this month, and let each screen do as `embed.js` does: poll, then fetch its coming days."""
    this_month = Client(server).json("/api/v1/today?method=saudi-sighting&turns=midnight")
    first_day = days.from_gregorian(*map(int, this_month["date"].split("-"))) - this_month["day"] + 1
    file = server.log.with_name("announced.csv")
    file.write_text(
        "authority,hijri_year,hijri_month,first_day,source\n"
        f"saudi-sighting,{this_month['year']},{this_month['month']},{days.iso(first_day)},{_SOURCE}\n"
    )
    alone = month_p99(server, after(_SECONDS))
    subprocess.run([*COMMAND, "announce", str(file)], env=env, check=True, capture_output=True)
    announced, is_over, shown_after = time.monotonic(), after(60), {}

    def screen(number: int) -> None:
        seeded = random.Random(number)
        path = f"/embed/month/?method=saudi-sighting&view=hijri&{new_place(seeded)}"
        time.sleep(seeded.uniform(0, POLL_SECONDS))
        while not is_over():
            client = Client(server, f"10.0.{number // 256}.{number % 256}")
            if _SOURCE in client.get(path).text:
                shown_after.setdefault(number, time.monotonic() - announced)
                if client.get(f"{path}&ahead=1").status == 200:
                    return
            client.close()
            time.sleep(POLL_SECONDS)

    with ThreadPoolExecutor(SCREENS) as pool:
        screens = [pool.submit(screen, number) for number in range(SCREENS)]
        p99 = month_p99(server, is_over)
    list(map(Future.result, screens))
    last = max(shown_after.values(), default=0)
    measured = f"{len(shown_after):,} within {last:.0f} s"
    yield (
        "Screens that show an announcement",
        measured,
        "all, ≤ 60",
        len(shown_after) == SCREENS and last <= 60,
    )
    yield _row(f"Month page's p99, beside {SCREENS:,} screens", p99, alone, 20)
