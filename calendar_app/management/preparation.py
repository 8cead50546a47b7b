"""What has to be in place before the first request."""

from django.conf import settings
from django.core.management import call_command
from filelock import FileLock

from calendar_app.places.city_index import ensure_index


def prepare() -> None:
    migrate()
    ensure_index(progress=True)


def migrate() -> None:
    with FileLock(settings.DATA_DIR / "migrate.lock"):
        call_command("migrate", interactive=False, verbosity=0, skip_checks=True)
