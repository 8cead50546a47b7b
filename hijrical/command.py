"""The base class of Hijrical's management commands."""

import argparse
from typing import Any

from django.core.management.base import BaseCommand, CommandParser, DjangoHelpFormatter


class PlainHelpCommand(BaseCommand):
    """This command's help leaves out the options that Django gives to every command. They still work."""

    def create_parser(self, prog_name: str, subcommand: str, **kwargs: Any) -> CommandParser:
        parser = super().create_parser(prog_name, subcommand, **kwargs)
        # Django's `suppressed_base_arguments` is not enough: it cannot hide `--skip-checks`.
        for action in parser._actions:
            if DjangoHelpFormatter.show_last.intersection(action.option_strings):
                action.help = argparse.SUPPRESS
        return parser
