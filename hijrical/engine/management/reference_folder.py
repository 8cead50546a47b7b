from pathlib import Path

from django.conf import settings
from django.core.management.base import CommandError


def reference_folder(*needed: str) -> Path:
    """Return the folder of reference tables, or raise CommandError if it is unset or lacks a file."""
    if not settings.REFERENCE_DIR:
        raise CommandError("Set HIJRICAL_REFERENCE_DIR to the folder of reference tables (docs/accuracy.md).")
    folder = Path(settings.REFERENCE_DIR)
    if missing := [name for name in needed if not (folder / name).is_file()]:
        raise CommandError(f"HIJRICAL_REFERENCE_DIR is {folder}, which lacks {', '.join(missing)}.")
    return folder
