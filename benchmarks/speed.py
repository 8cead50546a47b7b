"""`make bench`: Hijrical over HTTP beside its peers, in one run. Exits with 1 on a missed target."""

import random
import re
import sys
from collections.abc import Iterator
from statistics import median

from benchmarks import peers
from benchmarks.site import Client, fresh_server, largest_worker_mb, new_place
from hijrical.engine.maps import HEIGHT, WIDTH
from hijrical.engine.tables import markdown_table
from tests.pages import late_starts

# The first evening after each new Moon of 2026 on which a crescent shows somewhere.
EVENINGS = ["01-19", "02-18", "03-19", "04-17", "05-17", "06-15", "07-14", "08-13", "09-11", "10-11", "11-09"]
MONTH = "/calendar/2026/02/?method=yallop"
# The dearest requests that the limits allow. Each counts as heavy.
DEAREST = {
    "A Schaefer month at 59° with 48 late starts": (
        f"/calendar/2026/02/?method=schaefer&lat=59&lon=9&{late_starts()}"
    ),
    "100 far years of the Diyanet's months": "/api/v1/months?method=diyanet&year=8000&years=100",
    "All methods for a far year at 59°": "/compare/7000/?methods=all&lat=59&lon=9",
}

Row = tuple[str, str, str, bool]  # work, measured, target, met

_seeded = random.Random(1447)


def at_new_places(client: Client, path: str, count: int) -> float:
    client.seconds(f"{path}&{new_place(_seeded)}")  # fits the sky
    return median(client.seconds(f"{path}&{new_place(_seeded)}") for _ in range(count))


def uncached_maps(client: Client, criterion: str) -> list[float]:
    for evening in EVENINGS:
        client.seconds(f"/api/v1/evening?date=2026-{evening}")  # fits the sky
    return [client.seconds(f"/map/2026-{evening}.png?criterion={criterion}") for evening in EVENINGS]


def page_kilobytes(client: Client) -> float:
    page = client.get(MONTH)
    assets = set(re.findall(r'"(/static/[^"]+)"', page.text))
    return (len(page.sent) + sum(len(client.get(asset).sent) for asset in assets)) / 1000


def measure(client: Client, evening: float, peer_place: float) -> Iterator[Row]:
    def in_evenings(work: str, seconds: float, most: float) -> Row:
        ratio = seconds / evening
        return work, f"{seconds * 1000:.1f} ms, {ratio:.2f} Skyfield evenings", f"≤ {most}", ratio <= most

    seconds = median(uncached_maps(client, "yallop"))
    times = peer_place * WIDTH * HEIGHT / seconds
    yield "Uncached Yallop map", f"{seconds * 1000:.0f} ms, {times:.0f} × islamic-times", "≥ 25", times >= 25
    for model in ("schaefer", "segura"):
        slowest = max(uncached_maps(client, model))
        yield f"Slowest uncached {model.title()} map", f"{slowest:.2f} s", "≤ 3", slowest <= 3

    yield in_evenings("Yallop month page, new place", at_new_places(client, MONTH, 60), 2)
    again = f"{MONTH}&{new_place(_seeded)}"
    yield in_evenings("The same page again", median(client.seconds(again) for _ in range(100)), 0.5)
    year = at_new_places(client, "/compare/1447/?methods=all", 15)
    yield in_evenings("All methods for a year, new place", year, 15)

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


def main() -> None:
    evening, engine, peer_place = peers.skyfield(), peers.astronomy_engine(), peers.islamic_times()
    per_place = {"Plain Skyfield": evening, "astronomy-engine": engine, "islamic-times": peer_place}
    costs = [(name, f"{seconds * 1e6:,.0f} µs") for name, seconds in per_place.items()]
    print(markdown_table(("Peer", "One evening at one place"), costs), end="\n\n", flush=True)

    with fresh_server(workers=1) as server:
        rows = list(measure(Client(server), evening, peer_place))
        memory = largest_worker_mb(server)
    rows.append(("The worker's memory afterwards", f"{memory:.0f} MB", "< 250", memory < 250))
    verdicts = [(*row[:3], "met" if row[3] else "MISSED") for row in rows]
    print(markdown_table(("Work", "Measured", "Target", "Result"), verdicts))
    sys.exit(not all(row[3] for row in rows))


if __name__ == "__main__":
    main()
