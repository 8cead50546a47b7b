"""Lets a site that started on a read-only SQLite file write to it as soon as that is allowed."""

import os
from pathlib import Path
from typing import Any

from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.signals import connection_created
from django.dispatch import receiver


@receiver(connection_created)
def _close_after_this_request(connection: BaseDatabaseWrapper, **_details: Any) -> None:
    """Keep no connection to a file that cannot be written: SQLite leaves it read-only for good."""
    if connection.vendor == "sqlite":
        database = Path(connection.settings_dict["NAME"])
        files = [database, database.parent, *database.parent.glob(f"{database.name}-*")]
        if database.is_file() and not all(os.access(each, os.W_OK) for each in files):
            connection.close_at = 0
