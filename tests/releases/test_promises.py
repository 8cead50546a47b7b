"""Today's tree against what each pinned release answered and stored. See docs/releases.md."""

import re
import shlex
import sqlite3
from contextlib import closing
from fnmatch import fnmatchcase

import psycopg
import pytest

from tests.operations.databases import PostgreSQL
from tests.releases import pinned, questions
from tests.releases.comparing import differences
from tests.releases.corrections import CORRECTIONS
from tests.server import with_cities

each_release = pytest.mark.parametrize("release", pinned.releases())


def restore(release, database):
    if isinstance(database, PostgreSQL):
        with psycopg.connect(database.url) as connection:
            connection.execute((pinned.PINNED / release / "postgresql.sql").read_text("utf-8"))
    else:
        with closing(sqlite3.connect(database.file)) as connection:
            connection.executescript((pinned.PINNED / release / "sqlite.sql").read_text("utf-8"))


def promised(answers):
    """A release's answers, without those about modules that were never public."""
    public = {*pinned.load("d1193ad")[1], *pinned.load("f43487f")[1]}
    named = re.findall(r"hijrical[\w.]*\w", (pinned.ROOT / "docs/python.md").read_text("utf-8"))
    public |= {f"IMPORT {module}" for module in named}
    return {each: answers[each] for each in answers if each in public or not each.startswith("IMPORT ")}


def broken(release, then, now):
    """The differences that no correction explains, and the corrections that explained some."""
    unexplained, used = [], set()
    for question in then:
        for path, what in differences(then[question], now[question]):
            place = f"{question} {path}"
            reasons = {
                reason
                for reason, patterns in CORRECTIONS.get(release, {}).items()
                if any(fnmatchcase(place, pattern) for pattern in patterns)
            }
            used |= reasons
            if not reasons:
                unexplained.append(f"{place} {what}")
    return unexplained, used


@each_release
@pytest.mark.sweep
def test_its_database_is_upgraded_and_every_answer_still_holds(release, database, tmp_path):
    clock, answers = pinned.load(release)
    then = promised(answers)
    restore(release, database)
    now = pinned.ask(pinned.ROOT, with_cities(tmp_path), database.url, clock, then)
    unexplained, used = broken(release, then, now)
    assert not unexplained, "\n".join(unexplained)
    assert used == CORRECTIONS.get(release, {}).keys(), "a correction no longer explains anything"


@each_release
def test_the_version_has_been_raised_since(release):
    assert pinned.version_in(pinned.ROOT) > pinned.version_of(release)


@each_release
@pytest.mark.sweep
def test_its_export_restores_into_an_empty_site(release, database, tmp_path):
    clock, answers = pinned.load(release)
    then = {question: answers[question] for question in questions.ABOUT_STORED_DATA if question in answers}
    restoring = f"OUTPUT announce {shlex.quote(str(pinned.PINNED / release / 'export.csv'))}"
    now = pinned.ask(pinned.ROOT, with_cities(tmp_path), database.url, clock, [restoring, *then])
    assert len(then) > 20
    assert broken(release, then, now)[0] == []


@pytest.mark.parametrize(
    ("then", "now", "holds"),
    [
        ({"day": 1}, {"day": 1, "odds": 0.5}, True),
        ({"day": 1}, {"day": 2}, False),
        ({"day": 1}, {}, False),
        ({"dates": ["2026-02-18=H1447-09-01"]}, {"dates": ["2026-02-19=H1447-09-01"]}, False),
        ("(year month=)", "(year month= day=)", True),
        ("(year month=)", "(year month)", False),
        ("(year month)", "(month year)", False),
    ],
)
def test_only_additions_pass(then, now, holds):
    assert (not list(differences(then, now))) is holds
