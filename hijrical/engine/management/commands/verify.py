import json
import re
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError

import hijrical
from hijrical.command import PlainHelpCommand
from hijrical.engine.management.reference_folder import reference_folder
from hijrical.engine.verification import scoring
from hijrical.engine.verification.report import report
from hijrical.engine.verification.scores import SCORES_FILE

ACCURACY_PAGE = Path(hijrical.__file__).parent.parent / "docs" / "accuracy.md"
_WRITTEN_PART = re.compile(r"(?<=<!-- verify -->\n).*(?=<!-- /verify -->)", re.DOTALL)


class Command(PlainHelpCommand):
    help = "Score the methods, the criteria and the times of the fast against published tables and reports."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        mode = parser.add_mutually_exclusive_group()
        mode.add_argument("--write", action="store_true", help="update the method pages and docs/accuracy.md")
        mode.add_argument("--check", action="store_true", help="fail if their figures are stale")

    def handle(self, *args: Any, write: bool, check: bool, **options: Any) -> None:
        scores = scoring.all_scores(reference_folder(*scoring.FILES))
        self.stdout.write(report(scores))
        fresh = {SCORES_FILE: json.dumps(scores, indent=1, ensure_ascii=False) + "\n"}
        if ACCURACY_PAGE.exists():  # an installed package has no docs
            page = ACCURACY_PAGE.read_text(encoding="utf-8")
            fresh[ACCURACY_PAGE] = _WRITTEN_PART.sub(lambda _: report(scores), page)
        for path, text in fresh.items():
            if write:
                path.write_text(text, encoding="utf-8")
            elif check and path.read_text(encoding="utf-8") != text:
                raise CommandError(f"The figures in {path.name} are stale. Run: hijrical verify --write")
