import os
from pathlib import Path
from typing import Any

from django.apps import AppConfig
from django.contrib.admin import apps as admin_apps
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.signals import connection_created
from django.dispatch import receiver
from django.utils.translation import gettext_lazy


class CalendarConfig(AppConfig):
    name = "calendar_app"
    verbose_name = gettext_lazy("Calendar")

    def ready(self) -> None:
        # Importing this connects its signal handlers.
        from calendar_app.announcements import permissions  # noqa: F401


class OwnAdminConfig(admin_apps.AdminConfig):
    default = False
    default_site = "calendar_app.admin_site.AdminSite"


@receiver(connection_created)
def _close_after_this_request(connection: BaseDatabaseWrapper, **_details: Any) -> None:
    """Keep no connection to a file that cannot be written: SQLite leaves it read-only for good.

    A site that started on such a file can then write to it as soon as that is allowed.
    """
    if connection.vendor == "sqlite":
        database = Path(connection.settings_dict["NAME"])
        files = [database, database.parent, *database.parent.glob(f"{database.name}-*")]
        if database.is_file() and not all(os.access(each, os.W_OK) for each in files):
            connection.close_at = 0
