"""Run a stranger's file through a child process, which has a cap on its memory and its time.

The readers refuse a file that plainly expands too far. The caps are for whatever they did not foresee.
"""

import os
import pickle
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from math import inf
from threading import Semaphore
from typing import IO

from django.http import QueryDict
from django.utils import translation

from calendar_app.announcements.cache import Record
from calendar_app.errors import TryLater
from calendar_app.language.digits import USUAL_DIGITS, guarding_for
from calendar_app.language.phrases import say
from calendar_app.reader.choices import Choices
from calendar_app.reader.choices_query import read_choices
from calendar_app.sheets.converting import SheetJob
from calendar_app.sheets.formats.tables import BadFile
from calendar_app.sheets.options import NeedsOption, SheetQuestion
from calendar_app.sheets.report import Report
from hijrical.engine.methods.method import Kind
from hijrical.engine.storage.results import YEARS
from hijrical.engine.text import N_, Refusal

MOST_MEGABYTES = 400
MOST_SECONDS = 45
MOST_YEARS = 300
MOST_RESULT_BYTES = 60_000_000  # the worker holds a result whole while it is sent
_CHILDREN = Semaphore(2)  # for each worker
_MOST_SECONDS_IN_LINE = 10
_OUT_OF_MEMORY = 3  # the child's exit status
_CHILD = "import django; django.setup(); from calendar_app.sheets.confined import main; main()"


@dataclass(frozen=True)
class Outcome:
    report: Report  # as far as it came
    error: str = ""  # why the file was refused, in the reader's language
    needs: str = ""  # the option that would mend that, if one would
    content: bytes = b""
    suffix: str = ""


@dataclass(frozen=True)
class _Order:
    """This is all that the child is told, so that it needs neither the database nor the clock."""

    query: str
    record: Record
    has_chosen_method: bool
    today: int
    digits: str
    question: SheetQuestion
    is_preview: bool


def convert_confined(
    choices: Choices,
    file: IO[bytes],
    question: SheetQuestion,
    is_preview: bool,
    is_wanted: Callable[[], bool],
) -> Outcome:
    """Convert or preview a file. Raise `BadFile` at a cap, and `TryLater` if there is no turn for it.

    The work stops as soon as `is_wanted` returns False.
    """
    query = choices.query_with(method=choices.method_id)
    order = _Order(
        query, choices.record, choices.has_chosen_method, choices.today, choices.digits, question, is_preview
    )
    if not _CHILDREN.acquire(timeout=_MOST_SECONDS_IN_LINE):
        raise TryLater(N_("The site is too busy for this just now. The calendar itself still works."))
    try:
        with tempfile.TemporaryFile() as given, tempfile.TemporaryFile() as returned:
            pickle.dump((order, file.read()), given)
            given.seek(0)
            _run_child(given, returned, is_wanted)
            returned.seek(0)
            return pickle.load(returned)
    finally:
        _CHILDREN.release()


def _run_child(given: IO[bytes], returned: IO[bytes], is_wanted: Callable[[], bool]) -> None:
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "OPENBLAS_NUM_THREADS": "1"}
    child = subprocess.Popen(
        [sys.executable, "-P", "-c", _CHILD], stdin=given, stdout=returned, env=environment
    )
    deadline = time.monotonic() + MOST_SECONDS
    try:
        while child.poll() is None:
            if time.monotonic() > deadline or not is_wanted():
                message = N_("The file takes more than %(most)s seconds to convert here. Split it.")
                raise BadFile(message, most=MOST_SECONDS)
            with suppress(subprocess.TimeoutExpired):
                child.wait(0.25)
    finally:
        child.kill()
        child.wait()
    # A library in C may abort when it is refused memory, and the system kills when it has none left.
    if child.returncode == _OUT_OF_MEMORY or child.returncode < 0:
        message = N_("The file takes more than %(most)s MB of memory to convert here. Split it.")
        raise BadFile(message, most=MOST_MEGABYTES)
    if child.returncode:
        raise RuntimeError("The conversion failed. Its own error is just before this one in the log.")


def main() -> None:
    """Be the child: read an order and a file from stdin, and write the outcome to stdout."""
    _confine()
    try:
        pickle.dump(_carry_out(*pickle.load(sys.stdin.buffer)), sys.stdout.buffer)
        sys.stdout.flush()
    except MemoryError:
        os._exit(_OUT_OF_MEMORY)
    os._exit(0)  # freeing a long sheet cell by cell would only keep the reader waiting


def _confine() -> None:
    YEARS.pause(inf)  # an upload's scattered years would push out those that pages need
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):  # the limit is lower already, or the system has none
            resource.setrlimit(resource.RLIMIT_DATA, (MOST_MEGABYTES * 10**6,) * 2)
        os.nice(10)  # pages come first
        signal.alarm(MOST_SECONDS + 5)  # in case the worker has died meanwhile


def _carry_out(order: _Order, content: bytes) -> Outcome:
    choices = read_choices(QueryDict(order.query), order.record)
    choices = replace(choices, has_chosen_method=order.has_chosen_method, today=order.today)
    is_quick = choices.method.basis.kind is Kind.ARITHMETIC
    job = SheetJob(choices, order.question, order.today, most_years=None if is_quick else MOST_YEARS)
    with translation.override(choices.language), guarding_for(order.digits):
        try:
            if order.is_preview:
                job.preview(content)
                return Outcome(job.report)
            with guarding_for(USUAL_DIGITS):  # its marks are for pages, and must stay out of the file
                converted, suffix = job.convert(content)
            if len(converted) > MOST_RESULT_BYTES:
                message = N_("The converted file would be larger than %(most)s bytes. Split it.")
                raise BadFile(message, most=f"{MOST_RESULT_BYTES:,}")
        except Refusal as refusal:
            needs = refusal.option if isinstance(refusal, NeedsOption) else ""
            return Outcome(job.report, say(refusal.phrase), needs)
    return Outcome(job.report, content=converted, suffix=suffix)
