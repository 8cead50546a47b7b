"""A database of a test's own, of the kind that DATABASE_URL names, and ways to make it fail.

`full` gives the options for a process that is to meet the full disk.
"""

import resource
import sqlite3
import subprocess
from contextlib import closing, contextmanager
from urllib.parse import urlsplit
from uuid import uuid4

import psycopg


def with_files_limited(size_bytes):
    return {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size_bytes, size_bytes))}


class SQLite:
    def __init__(self, folder):
        self.file = folder / "database" / "hijrical.sqlite3"
        self.file.parent.mkdir()
        self.url = f"sqlite:///{self.file}"

    def drop(self):
        self.file.unlink(missing_ok=True)

    def backup(self):
        with closing(sqlite3.connect(self.file)) as connection:
            connection.backup(copy := sqlite3.connect(":memory:"))
        return copy

    def restore(self, backup):
        with closing(sqlite3.connect(self.file)) as connection:
            backup.backup(connection)

    @contextmanager
    def _holding(self, script):
        with closing(sqlite3.connect(self.file)) as other:
            other.executescript(script)
            yield {}

    def locked_for_writing(self):
        return self._holding("BEGIN IMMEDIATE")

    def locked(self):
        return self._holding("PRAGMA locking_mode=EXCLUSIVE; BEGIN EXCLUSIVE")

    @contextmanager
    def read_only(self):
        """Permissions do not bind root. A later format's write version, in the header, binds everyone."""
        with self._holding("PRAGMA wal_checkpoint(TRUNCATE)"):
            pass
        with self.file.open("r+b", buffering=0) as file:
            file.seek(18)
            file.write(b"\3")
            yield {}
            file.seek(18)
            file.write(b"\2")

    @contextmanager
    def gone(self):
        away = self.file.parent.rename(self.file.parent.with_name("away"))
        yield {}
        away.rename(self.file.parent)

    @contextmanager
    def full(self):
        yield with_files_limited(33_000)  # room for the log's index, and eight pages of the log


class PostgreSQL:
    _TABLES = (
        "calendar_app_announcement",
        "calendar_app_revision",
        "engine_storedyear",
        "engine_storedevening",
    )

    def __init__(self, server_url):
        self._server_url, self._name = server_url, f"test_{uuid4().hex}"
        self.url = urlsplit(server_url)._replace(path=f"/{self._name}").geturl()
        self._run(f"CREATE DATABASE {self._name}")

    def drop(self):
        self._run(f"DROP DATABASE {self._name} WITH (FORCE)")

    def backup(self):
        return subprocess.run(["pg_dump", "--clean", self.url], capture_output=True, check=True).stdout

    def restore(self, backup):
        subprocess.run(["psql", self.url], input=backup, capture_output=True, check=True)

    def _run(self, sql, url=None):
        with psycopg.connect(url or self._server_url, autocommit=True) as connection:
            connection.execute(sql)

    @contextmanager
    def _holding(self, mode):
        with psycopg.connect(self.url) as other:
            other.execute(f"LOCK {', '.join(self._TABLES)} IN {mode} MODE")
            yield {}

    @contextmanager
    def _altered(self, change, undo):
        self._run(f"ALTER DATABASE {self._name} {change}")
        self._run(f"SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '{self._name}'")
        yield {}
        self._run(f"ALTER DATABASE {self._name} {undo}")

    def locked_for_writing(self):
        return self._holding("EXCLUSIVE")

    def locked(self):
        return self._holding("ACCESS EXCLUSIVE")

    def read_only(self):
        return self._altered("SET default_transaction_read_only = on", "RESET ALL")

    def gone(self):
        return self._altered("ALLOW_CONNECTIONS false", "ALLOW_CONNECTIONS true")

    @contextmanager
    def full(self):
        """The server's own error for a full disk, on every insert."""
        refuse = "CREATE FUNCTION no_room() RETURNS trigger AS 'BEGIN RAISE disk_full; END' LANGUAGE plpgsql"
        triggers = (f"CREATE TRIGGER t BEFORE INSERT ON {t} EXECUTE FUNCTION no_room()" for t in self._TABLES)
        self._run(";".join([refuse, *triggers]), self.url)
        yield {}
        self._run("DROP FUNCTION no_room CASCADE", self.url)
