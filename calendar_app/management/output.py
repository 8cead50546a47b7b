"""Write a command's output file."""

import os
import tempfile
from collections.abc import Iterable
from pathlib import Path

from django.core.management.base import CommandError


def write_whole(target: Path, pieces: Iterable[bytes]) -> None:
    """Write a file in one step, so that a failed run leaves no part of it."""
    if target.exists() and not target.is_file():  # such as a pipe, which must not be replaced
        _write(target, pieces)
        return
    try:
        with tempfile.TemporaryDirectory(dir=target.parent, prefix=".hijrical-") as folder:
            _write(draft := Path(folder, "draft"), pieces)
            os.replace(draft, target)
    except OSError as error:
        raise CommandError(f"{target}: {error.strerror}.") from error


def _write(path: Path, pieces: Iterable[bytes]) -> None:
    with path.open("wb") as file:
        file.writelines(pieces)
