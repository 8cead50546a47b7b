"""Decides which authorities an account may announce for, and keeps a change to it from widening that."""

from typing import Any

from django.contrib.auth import SESSION_KEY
from django.contrib.auth.models import AnonymousUser, User
from django.contrib.sessions.models import Session
from django.db.models.signals import post_delete, pre_save
from django.dispatch import receiver
from django.utils import timezone

from calendar_app.announcements.models import Permit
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


@receiver(post_delete, sender=Permit)
def _keep_within_limits(instance: Permit, **_details: Any) -> None:
    """Take staff status from an account that loses its last permit, or it would have no limit at all."""
    User.objects.filter(pk=instance.user_id, is_superuser=False, permits=None).update(is_staff=False)


@receiver(pre_save, sender=User)
def _end_sessions(instance: User, **_details: Any) -> None:
    """Log an account out everywhere when it is disabled or enabled. Django only suspends its sessions."""
    if User.objects.filter(pk=instance.pk, is_active=not instance.is_active).exists():
        for session in Session.objects.filter(expire_date__gt=timezone.now()).iterator():
            if session.get_decoded().get(SESSION_KEY) == str(instance.pk):
                session.delete()
