"""The product's own settings, with a scratch data folder and no way out to another host."""

import os
from pathlib import Path

# Kept between runs, so that the city index is built once.
os.environ["HIJRICAL_DATA_DIR"] = str(Path(__file__).parent.parent / "build" / "test-data")
os.environ["HIJRICAL_GEOCODER_URL"] = ""

from hijrical.settings import *  # noqa: F403
from hijrical.settings import DATA_DIR, DATABASES

if "sqlite" in DATABASES["default"]["ENGINE"]:
    # A file, as in production: threads and locks behave differently in memory.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / f"test-{os.getpid()}.sqlite3")}
