import json
from argparse import ArgumentParser
from typing import Any

from hijrical.command import PlainHelpCommand
from hijrical.engine.criteria.chance import WEIGHTS_FILE
from hijrical.engine.management.reference_folder import reference_folder
from hijrical.engine.verification import chance_fit
from hijrical.engine.verification.reference import read_sightings


class Command(PlainHelpCommand):
    help = "Fit the chance of a sighting to sightings.csv, and score it on held-out reports."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--write", action="store_true", help="replace the weights that the engine uses")

    def handle(self, *args: Any, write: bool, **options: Any) -> None:
        sightings = read_sightings(reference_folder("sightings.csv"))
        weights = json.dumps(chance_fit.fitted_weights(sightings), indent=2)
        self.stdout.write(f"Weights from {len(sightings.seen)} reports: {weights}")
        for name, folds in chance_fit.splits(sightings).items():
            score = chance_fit.held_out_score(sightings, folds)
            plain = chance_fit.held_out_score(sightings, folds, chance_fit.plain_terms)
            self.stdout.write(
                f"Held out {name}: Brier {score.brier:.4f} (plain curve on q {plain.brier:.4f}); seen when "
                f"Low {score.low_seen:.1%}, Medium {score.medium_seen:.1%}, High {score.high_seen:.1%}"
            )
        if write:
            WEIGHTS_FILE.write_text(weights + "\n")
            self.stdout.write(f"Wrote {WEIGHTS_FILE}. If the weights changed, raise ENGINE_VERSION.")
