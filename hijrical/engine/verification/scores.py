"""The scores that `hijrical verify --write` last recorded. Method pages show them."""

import json
from functools import cache
from pathlib import Path
from typing import Any

SCORES_FILE = Path(__file__).with_name("scores.json")
SHORT_TABLE_MONTHS = 100


@cache
def recorded_scores() -> dict[str, Any]:
    return json.loads(SCORES_FILE.read_text(encoding="utf-8"))
