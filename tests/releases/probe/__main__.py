"""Put questions to the Hijrical in one folder, with the clock stopped, and write down its answers.

    PYTHONPATH=tests/releases python -P -m probe CHECKOUT JOB.json ANSWERS.json

The same code reads a release and today's tree, so it knows the product only from outside. It is not
imported through `tests`, because a release has a `tests` package of its own.
"""

import json
import os
import sys
from datetime import datetime
from pathlib import Path

import django
import time_machine
from django.core.management import call_command

from . import asking


def main(checkout, job_file, answers_file):
    job = json.loads(job_file.read_text())
    sys.path.insert(0, str(checkout))
    os.environ["DJANGO_SETTINGS_MODULE"] = "hijrical.settings"
    time_machine.travel(datetime.fromisoformat(job["now"]), tick=False).start()
    django.setup()
    call_command("migrate", verbosity=0)
    answers = {question: asking.answer(question) for question in job["questions"]}
    for name, module in list(sys.modules.items()):
        if name.split(".")[0] in ("hijrical", "calendar_app") and (file := getattr(module, "__file__", "")):
            assert Path(file).is_relative_to(checkout), f"{name} came from {file}, not from {checkout}"
    answers_file.write_text(json.dumps(answers))


main(*(Path(argument).resolve() for argument in sys.argv[1:]))
