import json
from argparse import ArgumentParser
from typing import Any

from hijrical.command import PlainHelpCommand
from hijrical.engine.management.reference_folder import reference_folder
from hijrical.engine.methods.committees.forecast import WEIGHTS_FILE
from hijrical.engine.verification import committee_fit
from hijrical.engine.verification.report import means_table


class Command(PlainHelpCommand):
    help = "Fit the odds of committees and countries, and score them on held-out lunations."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--write", action="store_true", help="replace the weights that the engine uses")

    def handle(self, *args: Any, write: bool, **options: Any) -> None:
        record = committee_fit.read_record(reference_folder(*committee_fit.FILES))
        held_out = committee_fit.HeldOut.of(record)
        committees = committee_fit.overall(committee_fit.held_out_scores(record, held_out))
        _, countries = committee_fit.country_scores(record, held_out)
        self.stdout.write(f"Held out, committees:\n{means_table(committees)}\n")
        self.stdout.write(f"Held out, countries under local:\n{means_table(countries)}\n")
        if write:
            WEIGHTS_FILE.write_text(json.dumps(committee_fit.fitted_weights(record), indent=1) + "\n")
            self.stdout.write(f"Wrote {WEIGHTS_FILE}. If the weights changed, raise ENGINE_VERSION.")
