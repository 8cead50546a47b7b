from typing import Any

from django.contrib.auth.management.commands import createsuperuser

from calendar_app.management.preparation import migrate
from hijrical.command import PlainHelpCommand


class Command(PlainHelpCommand, createsuperuser.Command):
    """Run Django's `createsuperuser` after migrating, so that it works before the first `serve`."""

    requires_migrations_checks = False

    def handle(self, *args: Any, **options: Any) -> None:
        migrate()
        super().handle(*args, **options)
