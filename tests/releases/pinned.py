"""The folder of a pinned release, and the way to ask any checkout the same questions."""

import json
import os
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

from packaging.version import Version

HERE = Path(__file__).parent
ROOT = HERE.parent.parent
PINNED = HERE / "pinned"


def releases():
    return sorted(folder.name for folder in PINNED.iterdir())


def version_in(checkout):
    return Version(tomllib.loads((checkout / "pyproject.toml").read_text("utf-8"))["project"]["version"])


def version_of(release):
    return Version((PINNED / release / "version.txt").read_text())


def load(release):
    """The moment at which its clock stood, and its answers by question."""
    lines = (PINNED / release / "answers.jsonl").read_text("utf-8").splitlines()
    answers = dict(map(json.loads, lines))
    return answers.pop("NOW"), answers


def save(folder, now, answers):
    compact = {"ensure_ascii": False, "separators": (",", ":")}
    lines = (json.dumps(pair, **compact) + "\n" for pair in {"NOW": now, **answers}.items())
    (folder / "answers.jsonl").write_text("".join(lines), "utf-8")


def ask(checkout, data_dir, database_url, now, questions):
    """Migrate the database, and answer the questions in order, in a process of their own."""
    env = {name: value for name, value in os.environ.items() if not name.startswith("HIJRICAL_")} | {
        "PYTHONPATH": str(HERE),
        "DATABASE_URL": database_url,
        "HIJRICAL_DATA_DIR": str(data_dir),
        "HIJRICAL_GEOCODER_URL": "",
        "HIJRICAL_HEAVY_PER_MINUTE": "0",
    }
    with tempfile.TemporaryDirectory() as scratch:
        job, answers = Path(scratch, "job.json"), Path(scratch, "answers.json")
        job.write_text(json.dumps({"now": now, "questions": list(dict.fromkeys(questions))}))
        subprocess.run([sys.executable, "-P", "-m", "probe", checkout, job, answers], env=env, check=True)
        return json.loads(answers.read_text())
