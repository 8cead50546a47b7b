"""The secret key of an installation that was given none."""

import os
import secrets
from pathlib import Path

from filelock import FileLock


def kept_secret_key(data_dir: Path) -> str:
    """Return the secret key in the data folder. It is created on first use, readable only by its owner."""
    path = data_dir / "secret-key"
    if not _read(path):
        with FileLock(data_dir / "secret-key.lock"):
            if not _read(path):
                _write_atomically(path, secrets.token_urlsafe(50))
    return _read(path)


def _read(path: Path) -> str:
    return path.read_text().strip() if path.exists() else ""


def _write_atomically(path: Path, key: str) -> None:
    draft = path.with_suffix(".draft")
    with open(os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o600), "w") as file:
        file.write(key)
    draft.replace(path)
