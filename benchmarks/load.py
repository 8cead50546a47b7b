"""`make load`: a crowd on loopback, against the database in DATABASE_URL or else a new SQLite.

Exits with 1 on any reply but a 200, on a lock in the server's log, or on a missed target of `crowding`.
"""

import argparse
import os
import random
import sys
import time
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from statistics import median, quantiles

from benchmarks.crowding import many_screens, one_address
from benchmarks.site import NO_LIMIT, Client, fresh_server, largest_worker_mb, new_place
from hijrical.engine.tables import markdown_table
from tests.nginx import PUBLIC, Proxy, nginx_before
from tests.server import Server, environment

CITIES = (2643743, 360630, 1642911, 5128581, 745044, 1174872, 2988507, 104515)
METHODS = ("civil", "yallop", "umm-al-qura", "saudi-sighting", "diyanet")
CRITERIA = ("yallop", "odeh", "chance", "schaefer")

Mix = dict[str, tuple[int, Callable[[random.Random], str]]]  # each kind's weight, and its next path
Results = dict[str, list[tuple[int, float]]]


def known(seeded: random.Random) -> str:
    language = seeded.choice(("en", "ar", "id"))
    return f"city={seeded.choice(CITIES)}&method={seeded.choice(METHODS)}&lang={language}"


def some_map(seeded: random.Random) -> str:
    """Sixty maps, which is more than a worker keeps."""
    day = seeded.choice([f"{month}-{day:02d}" for month in ("01", "02", "03") for day in range(6, 11)])
    return f"/map/2027-{day}.png?criterion={seeded.choice(CRITERIA)}"


HEALTH: Mix = {"/healthz alone": (1, lambda _: "/healthz")}
EVE_OF_RAMADAN: Mix = {
    "Month page, known place": (60, lambda seeded: f"/calendar/2027/02/?{known(seeded)}"),
    "Month page, new place": (25, lambda seeded: f"/calendar/2027/02/?method=yallop&{new_place(seeded)}"),
    "Feed": (8, lambda seeded: f"/feed.ics?{known(seeded)}"),
    "Map": (7, some_map),
}


def crowd(site: Server | Proxy, mix: Mix, clients: int, seconds: int) -> tuple[Results, float]:
    """Each client asks again as soon as it is answered."""
    results: Results = defaultdict(list)
    started = time.monotonic()

    def keep_asking(number: int) -> None:
        client, seeded = Client(site), random.Random(number)
        while time.monotonic() < started + seconds:
            (kind,) = seeded.choices(list(mix), [weight for weight, _ in mix.values()])
            reply = client.get(mix[kind][1](seeded))
            results[kind].append((reply.status, reply.seconds))

    with ThreadPoolExecutor(clients) as pool:
        list(pool.map(keep_asking, range(clients)))
    return {kind: results[kind] for kind in mix}, time.monotonic() - started


def pooled(results: Results) -> list[tuple[int, float]]:
    return [reply for replies in results.values() for reply in replies]


def row(kind: str, replies: list[tuple[int, float]], elapsed: float) -> tuple[str, str, str, str, int]:
    times = [1000 * seconds for _, seconds in replies]
    p99, failed = quantiles(times, n=100)[-1], sum(status != 200 for status, _ in replies)
    return kind, f"{len(replies) / elapsed:.0f}", f"{median(times):.0f}", f"{p99:.0f}", failed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--clients", type=int, default=64, choices=range(1, 257), metavar="1..256")
    parser.add_argument("--seconds", type=int, default=60, choices=range(5, 1801), metavar="5..1800")
    parser.add_argument("--nginx", action="store_true", help="through deploy/nginx.conf, with its TLS")
    options = parser.parse_args()
    settings = {
        "DATABASE_URL": os.environ.get("DATABASE_URL", ""),
        **NO_LIMIT,
        **(PUBLIC if options.nginx else {}),
    }
    with (
        fresh_server("--workers", "2", **settings) as server,
        nginx_before(server.url) if options.nginx else nullcontext(server) as site,
    ):
        cold, cold_elapsed = crowd(site, EVE_OF_RAMADAN, options.clients, 5)
        health, health_elapsed = crowd(site, HEALTH, options.clients, 5)
        mixed, elapsed = crowd(site, EVE_OF_RAMADAN, options.clients, options.seconds)
        memory, log = largest_worker_mb(server), server.log.read_text()
    rows = [row(kind, replies, health_elapsed) for kind, replies in health.items()]
    rows += [
        row(kind, replies, elapsed) for kind, replies in {"The whole mix": pooled(mixed), **mixed}.items()
    ]
    rows.append(row("The mix in a new server's first 5 s", pooled(cold), cold_elapsed))
    print(markdown_table(("Requests", "A second", "Median ms", "p99 ms", "Not 200"), rows))
    locks = log.count("database is locked") + log.count("lock timeout")
    print(f"\nLocks in the log: {locks}. Largest worker: {memory:.0f} MB.")
    with fresh_server("--workers", "2", **NO_LIMIT, HIJRICAL_PROXY_COUNT="1") as server:
        crowded = [*one_address(server), *many_screens(server, environment(server.log.parent))]
    verdicts = [(*each[:3], "met" if each[3] else "MISSED") for each in crowded]
    print("\n" + markdown_table(("Work", "Measured", "Target", "Result"), verdicts))
    sys.exit(bool(locks or not all(each[3] for each in crowded) or any(failed for *_, failed in rows)))


if __name__ == "__main__":
    main()
