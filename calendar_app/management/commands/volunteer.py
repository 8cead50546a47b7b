"""`hijrical volunteer` makes an account that may announce for some authorities, and do nothing else."""

import secrets
from argparse import ArgumentParser
from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.core.management.base import CommandError
from django.db import Error as DatabaseError
from django.db import transaction

from calendar_app.announcements.cache import load_directory
from calendar_app.announcements.models import Authority, Permit
from calendar_app.management.preparation import migrate
from hijrical.command import PlainHelpCommand
from hijrical.engine.directory import is_built_in

_PASSWORD_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"  # none is easily taken for another on a phone


class Command(PlainHelpCommand):
    help = "Make an account for /announce/, limited to some authorities, and print its password."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username")
        parser.add_argument(
            "authority", nargs="+", help="an id, such as pakistan, country-dz or your mosque's"
        )
        parser.add_argument("--name", help="also add the authority, under this name")
        parser.add_argument("--base", help="with --name: the method that it follows until it announces")

    def handle(self, *args: Any, username: str, authority: list[str], **options: Any) -> None:
        migrate()
        method_ids = [each.lower() for each in authority]
        try:
            with transaction.atomic():
                if options["name"] or options["base"]:
                    _add_authority(method_ids, options["name"], options["base"])
                _check_authorities(method_ids)
                user, password = _account(username)
                for method_id in method_ids:
                    Permit.objects.get_or_create(user=user, method=method_id)
        except ValidationError as error:
            raise CommandError(f"{' '.join(error.messages)} Nothing was changed.") from error
        except DatabaseError as error:
            raise CommandError(f"The database failed: {error}. Nothing was changed.") from error
        permitted = ", ".join(user.permits.values_list("method", flat=True))
        if user.is_active:
            self.stdout.write(f"{user.username} can now announce for {permitted}, at /announce/.")
        else:
            self.stdout.write(
                f"{user.username} is disabled, and cannot log in. "
                f"Tick Active in the admin to let it announce for {permitted}."
            )
        self.stdout.write(f"Password: {password}" if password else "The password is unchanged.")


def _add_authority(method_ids: list[str], name: str | None, base: str | None) -> None:
    if not (name and base and len(method_ids) == 1):
        raise ValidationError("To add an authority, give one id, and both --name and --base.")
    if is_built_in(method_ids[0]):
        raise ValidationError(f"“{method_ids[0]}” is already a method.")
    if Authority.objects.filter(id=method_ids[0], name=name, base_method=base).exists():
        return
    authority = Authority(id=method_ids[0], name=name, base_method=base)
    authority.full_clean()
    authority.save()


def _check_authorities(method_ids: list[str]) -> None:
    known = {method.id for method in load_directory().announcers}
    for method_id in method_ids:
        if method_id not in known:
            raise ValidationError(
                f"“{method_id}” is not an authority. Give the id of a committee, of a country's calendar "
                "(such as country-dz) or of your own; --name and --base add one."
            )


def _account(username: str) -> tuple[User, str]:
    """Return the account, and its password if it is new."""
    if user := User.objects.filter(username=username).first():
        if user.is_staff or user.is_superuser:
            raise ValidationError(f"{username} uses the admin, and a limited account cannot.")
        return user, ""
    password = "-".join("".join(secrets.choice(_PASSWORD_LETTERS) for _ in range(4)) for _ in range(3))
    user = User(username=username)
    user.set_password(password)
    user.full_clean()
    user.save()
    return user, password
