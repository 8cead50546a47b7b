"""`hijrical convert --file` on 100,000 rows, as a whole process."""

import csv
import os
import random
import subprocess
import time
from pathlib import Path

import openpyxl

from tests.server import COMMAND, environment

ROWS = 100_000


def seconds_and_megabytes(folder: Path, suffix: str, *options: str) -> tuple[float, float]:
    """Return the wall time and the peak memory."""
    source = folder / f"staff{suffix}"
    if not source.exists():
        _write(source)
    command = [*COMMAND, "convert", "--file", str(source), "--method", "umm-al-qura", *options]
    command += ["--output", str(folder / f"out{suffix}")]
    started = time.perf_counter()
    process = subprocess.Popen(
        command, env=environment(folder), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(f"{source.name} was not converted")
    return time.perf_counter() - started, usage.ru_maxrss * 1024 / 1e6


def _write(path: Path) -> None:
    """Birth dates over a century, so that about a third of them are distinct."""
    seeded = random.Random(1)
    rows = [["Name", "Born", "Room"]] + [
        [
            f"Person {n}",
            f"{seeded.randint(1, 29)}/{seeded.randint(1, 12)}/{seeded.randint(1345, 1445)}",
            f"{n}",
        ]
        for n in range(ROWS)
    ]
    if path.suffix == ".csv":
        with path.open("w", newline="") as file:
            csv.writer(file).writerows(rows)
        return
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in rows:
        sheet.append(row)
    book.save(path)
