"""Prepares the database and the city index before serving. Several servers may do this at once."""

import logging
import os
import signal
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from multiprocessing import get_context

import django
from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import Error as DatabaseError
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor
from filelock import FileLock

from calendar_app.errors import TryLater
from calendar_app.places.city_index import CitiesUnavailable, ensure_index
from hijrical.engine.directory import UnknownMethod
from hijrical.engine.text import Refusal

logger = logging.getLogger(__name__)

_POSTGRESQL_LOCK = 1948440  # any number, as long as every server takes the same
_RETRY_SECONDS = 2
_IMPORT_FIRST = (
    "If it is your own authority, import it first with `hijrical announce FILE`, or restore your backup. "
    "`hijrical volunteer` adds a new one."
)


def prepare() -> None:
    """Migrate, index the cities and check the defaults. The site starts even if the first two fail."""
    try:
        migrate()
    except CommandError as error:
        connection.close()
        # Always "spawn": the waiting process must be our direct child, to notice when we are killed.
        waiter = get_context("spawn").Process(target=_migrate_when_possible, args=[os.getpid()], daemon=True)
        waiter.start()
        logger.error("%s Serving without it, and saying so. Process %d waits for it.", error, waiter.pid)
    with suppress(CitiesUnavailable):
        ensure_index(progress=True)
    _check_defaults()


def _check_defaults() -> None:
    """Refuse to start with a default that cannot be used. Skip one that cannot be checked now."""
    # Only here, since the process that waits for the database imports this module before Django is set up.
    from calendar_app.announcements.cache import RECORD
    from calendar_app.reader.choices_query import TimesQuery, read_city

    checks: dict[str, Callable[[str], object]] = {
        "CITY": read_city,
        "METHOD": lambda method_id: RECORD.current().method_named(method_id),
    }
    given = {name: getattr(settings, f"DEFAULT_{name}") for name in checks}
    for name, value in settings.DEFAULT_TIMES.items():
        checks[name.upper()], given[name.upper()] = TimesQuery.parameters[name].read, value
    for name, check in checks.items():
        if value := given[name]:
            try:
                check(value)
            except TryLater:
                continue
            except Refusal as refusal:
                advice = f" {_IMPORT_FIRST}" if isinstance(refusal, UnknownMethod) else ""
                raise CommandError(f"HIJRICAL_DEFAULT_{name} cannot be used. {refusal}{advice}") from refusal


def migrate() -> None:
    try:
        if _has_unapplied_migrations():
            with _locked_transaction():
                call_command("migrate", interactive=False, verbosity=0, skip_checks=True)
    except (DatabaseError, OSError) as error:
        raise CommandError(f"The database cannot be used: {str(error).splitlines()[0]}.") from error


def _has_unapplied_migrations() -> bool:
    executor = MigrationExecutor(connection)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


@contextmanager
def _locked_transaction() -> Iterator[None]:
    """Hold the migration lock and one transaction.

    Without the transaction, Django can commit a migration before it records having done so.
    """
    if connection.vendor == "postgresql":
        with transaction.atomic(), connection.cursor() as cursor:
            # Wait as long as another server's migration takes. Our backend replaces 0 with a short limit.
            cursor.execute("SET LOCAL lock_timeout = '1d'")
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_POSTGRESQL_LOCK])
            yield
    else:
        lock = FileLock(settings.DATA_DIR / "migrate.lock")
        with lock, connection.constraint_checks_disabled(), transaction.atomic():
            yield


def _migrate_when_possible(server_pid: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C reaches us too, and needs no traceback
    django.setup()
    while os.getppid() == server_pid:
        with suppress(CommandError):
            return migrate()
        connection.close()
        time.sleep(_RETRY_SECONDS)
