"""Run a commit, and keep what it answers and stores for tests/releases: `make pin COMMIT=<sha>`."""

import argparse
import os
import re
import shlex
import shutil
import sqlite3
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from contextlib import closing
from pathlib import Path
from typing import Any

from tests.operations.databases import PostgreSQL, SQLite
from tests.releases import pinned, questions

Answers = dict[str, Any]

_SET_UP = [f"OUTPUT announce {shlex.quote(str(pinned.HERE / 'announcements.csv'))}", "ADD-ADMIN"]
_MOST_DATES = 40
_MOST_ROWS = 60


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit")
    commit = parser.parse_args().commit
    if not os.environ.get("DATABASE_URL", "").startswith("postgres"):
        sys.exit("DATABASE_URL must name a PostgreSQL server. `make pin` starts one.")
    name = _git("rev-parse", "--short=7", "--verify", f"{commit}^{{commit}}").decode().strip()
    with tempfile.TemporaryDirectory() as temporary:
        scratch = Path(temporary).resolve()
        checkout, folder = scratch / "checkout", scratch / name
        checkout.mkdir()
        folder.mkdir()
        subprocess.run(["tar", "-x", "-C", checkout], input=_git("archive", name), check=True)
        _record(checkout, scratch, folder)
        version = pinned.version_in(checkout)
        (folder / "version.txt").write_text(f"{version}\n")
        shutil.copytree(folder, pinned.PINNED / name, dirs_exist_ok=True)
    print(f"Pinned {name} in {(pinned.PINNED / name).relative_to(pinned.ROOT)}.")
    if pinned.version_in(pinned.ROOT) <= version:
        print(f"Now raise the version in pyproject.toml above {version}.")


def _git(*arguments: str) -> bytes:
    done = subprocess.run(["git", *arguments], cwd=pinned.ROOT, capture_output=True)
    if done.returncode:
        sys.exit(f"git {' '.join(arguments)}: {done.stderr.decode().strip()}")
    return done.stdout


def _record(checkout: Path, scratch: Path, folder: Path) -> None:
    def ask(database_url: str, asked: Iterable[str]) -> Answers:
        return pinned.ask(checkout, scratch / "data", database_url, questions.NOW, asked)

    postgres = PostgreSQL(os.environ["DATABASE_URL"])
    try:
        ask(postgres.url, [*_SET_UP, *questions.STORED])
        (folder / "postgresql.sql").write_text(_postgres_dump(postgres.url), "utf-8")
    finally:
        postgres.drop()

    sqlite = SQLite(scratch)
    ask(sqlite.url, [*_SET_UP, *questions.STORED])
    with closing(sqlite3.connect(sqlite.file)) as connection:
        (folder / "sqlite.sql").write_text("\n".join(connection.iterdump()) + "\n", "utf-8")

    urls = " ".join(each.removeprefix("GET ") for each in questions.FIXED if each.startswith("GET "))
    survey = [
        f"UNVISITED {urls}",
        f"COOKIE-FROM /remember.svg?keep=1&{questions.EVERY_CHOICE}",
        "OUTPUT announce --export",
    ]
    survey += ["GET /api/v1/methods", "COMMANDS", "MODULES"]
    unvisited, cookie, export, methods, commands, modules = ask(sqlite.url, survey).values()
    documented = re.findall(r"^\| `([A-Z_]+)`", (checkout / "docs/settings.md").read_text("utf-8"), re.M)
    if unasked := [*unvisited, *(each for each in documented if f"{each}=" not in questions.SETTINGS)]:
        sys.exit(f"Nothing was pinned. Add to tests/releases/questions.py: {', '.join(unasked)}")
    (folder / "export.csv").write_bytes(export.encode())

    asked = [
        *questions.FIXED,
        *(f"COOKIE {url} {cookie}" for url in questions.READ_WITH_COOKIE),
        *(questions.about_method(each) for each in methods["body"]["methods"]),
        *(f"FLAGS {command}" for command in commands),
        *(f"IMPORT {module}" for module in modules),
    ]
    answers = {
        each: _trimmed_answer(each, answer, modules) for each, answer in ask(sqlite.url, asked).items()
    }
    pinned.save(folder, questions.NOW, answers)


def _postgres_dump(url: str) -> str:
    """Return a dump of plain SQL statements, so that a test can load it without psql."""
    command = ["pg_dump", "--no-owner", "--no-privileges", "--rows-per-insert=100", url]
    lines = subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout.splitlines()
    return "".join(f"{line}\n" for line in lines if line and not line.startswith(("--", "\\", "SET ")))


def _trimmed_answer(question: str, answer: Any, modules: dict[str, list[str]]) -> Any:
    """Return an answer without the parts that a release does not promise, or that only add bulk."""
    verb, _, subject = question.partition(" ")
    if verb == "IMPORT":
        return {name: value for name, value in answer.items() if name.split(".")[0] in modules[subject]}
    if isinstance(answer, dict) and answer.get("status", 0) >= 500:
        sys.exit(f"Nothing was pinned. {question} gave {answer['status']}.")
    body = answer.get("body", {}) if isinstance(answer, dict) else {}
    if "dates" in body:
        dates = [date for date in body["dates"] if "*" not in date]
        pairs = [date for date in dates if "=" in date]
        dates = [date for date in dates if date in pairs or not any(date in pair for pair in pairs)]
        month_starts = [pair for pair in pairs if pair.endswith("-01")]
        body["dates"] = month_starts if len(pairs) > _MOST_DATES else dates
    if len(body.get("rows", ())) > _MOST_ROWS:
        body["rows"] = dict(list(body["rows"].items())[::11])
    return answer


if __name__ == "__main__":
    main()
