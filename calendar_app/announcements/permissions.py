"""Decides which authorities an account may announce for."""

from django.contrib.auth.models import AnonymousUser, User

from hijrical.engine.directory import Directory
from hijrical.engine.methods.method import Method

_TO_ANNOUNCE_FOR_ALL = [f"calendar_app.{verb}_announcement" for verb in ("add", "change", "delete")]


def is_limited(user: User | AnonymousUser) -> bool:
    """Return whether an account is limited to certain authorities. A superuser never is."""
    return isinstance(user, User) and not user.is_superuser and user.permits.exists()


def authorities_of(user: User, directory: Directory) -> list[Method]:
    """Return the calendars for which an account may announce."""
    if is_limited(user):
        permitted = set(user.permits.values_list("method", flat=True))
        return [method for method in directory.announcers if method.id in permitted]
    return directory.announcers if user.is_staff and user.has_perms(_TO_ANNOUNCE_FOR_ALL) else []
