"""Limit how long a query waits for a lock.

The limit is not stored in the database session, because a pooler may run each transaction in a different
session.
"""

import re
import selectors
import time
from typing import TYPE_CHECKING, Any, Self

from django.db.backends.postgresql import base
from psycopg import Connection, OperationalError

if TYPE_CHECKING:  # Django's stubs leave out what its cursor inherits
    from psycopg import ClientCursor as Cursor
else:
    Cursor = base.Cursor

# PgBouncer refuses `lock_timeout` as a start-up option, and a plain SET would leak to another client.
# So this is sent in one message with each statement, and shares that statement's transaction and round trip.
_BOUND = "SELECT set_config('lock_timeout', '2s', true) WHERE current_setting('lock_timeout') = '0'; "
# Only these get the timeout. Others, such as CREATE DATABASE or a rollback after an error, must go alone.
_READS_OR_WRITES = re.compile(r"[\s(]*(SELECT|INSERT|UPDATE|DELETE|WITH)\b", re.IGNORECASE)
_FIRST_ANSWER_SECONDS = 5


class _BoundedCursor(Cursor):
    def execute(self, query: Any, *args: Any, **options: Any) -> Self:
        if not (isinstance(query, str) and _READS_OR_WRITES.match(query)):
            return super().execute(query, *args, **options)
        super().execute(_BOUND + query, *args, **options)
        self.nextset()
        return self


class DatabaseWrapper(base.DatabaseWrapper):
    def get_connection_params(self) -> dict[str, Any]:
        return super().get_connection_params() | {"cursor_factory": _BoundedCursor}

    def get_new_connection(self, conn_params: dict[str, Any]) -> Any:
        connection = super().get_new_connection(conn_params)
        try:
            # On connecting, a pooler reports a made-up process id instead of the server's.
            is_pooled = _serving_pid(connection) != connection.info.backend_pid
        except OperationalError:
            connection.close()
            raise
        if is_pooled:
            # Close it early: in session pooling, an idle thread would hold one of the pool's few connections.
            self.close_at = time.monotonic() + self.settings_dict["POOLED_CONN_MAX_AGE"]
        return connection


def _serving_pid(connection: Connection) -> int:
    """Return the id of the server process behind a connection, or fail if no answer comes in time.

    PgBouncer accepts connections even while its server is down, and then leaves the query waiting.
    """
    wire = connection.pgconn
    wire.send_query(b"SELECT pg_backend_pid()")
    with selectors.DefaultSelector() as selector:
        selector.register(wire.socket, selectors.EVENT_READ)
        if not selector.select(_FIRST_ANSWER_SECONDS):
            raise OperationalError(f"no answer in {_FIRST_ANSWER_SECONDS} seconds")
    answer, *_ = iter(wire.get_result, None)
    if not answer.ntuples:
        raise OperationalError(answer.error_message.decode(errors="replace"))
    return int(answer.get_value(0, 0) or 0)
