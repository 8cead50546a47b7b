import json
from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand

from hijrical.engine.management.reference_folder import reference_folder
from hijrical.engine.methods.committees.forecast import WEIGHTS_FILE
from hijrical.engine.verification import committee_fit


class Command(BaseCommand):
    help = "Fit the committees' odds to their past announcements, and score them on held-out lunations."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--write", action="store_true", help="replace the weights that the engine uses")

    def handle(self, *args: Any, write: bool, **options: Any) -> None:
        record = committee_fit.read_record(reference_folder(*committee_fit.FILES))
        for name, score in committee_fit.overall(committee_fit.held_out_scores(record)).items():
            self.stdout.write(
                f"Held out, {name}: right {score['right']:.1%}, stated {score['stated']:.1%}, among the "
                f"likeliest two {score['in_two']:.1%}, half the Brier score {score['half_brier']:.3f}"
            )
        if write:
            WEIGHTS_FILE.write_text(json.dumps(committee_fit.fitted_weights(record), indent=1) + "\n")
            self.stdout.write(f"Wrote {WEIGHTS_FILE}. If the weights changed, raise ENGINE_VERSION.")
