from typing import Any

from django.core.management.commands import runserver

from calendar_app.management.preparation import prepare
from hijrical.command import PlainHelpCommand


class Command(PlainHelpCommand, runserver.Command):
    """Run Django's development server, first preparing a fresh checkout. WhiteNoise serves static files."""

    def inner_run(self, *args: Any, **options: Any) -> None:
        prepare()
        super().inner_run(*args, **options)
