import json
from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.http import QueryDict
from django.utils import translation

from calendar_app.answers import conversion
from calendar_app.answers.conversion import Conversion
from calendar_app.api.replies import conversion_reply
from calendar_app.management.preparation import migrate
from calendar_app.reader.choices import Choices
from calendar_app.reader.choices_form import read_choices
from calendar_app.reader.date_form import WEEKDAYS, read_question
from calendar_app.typed_dates import System
from calendar_app.wording import dates as words
from calendar_app.wording.methods import method_name, source_label
from hijrical.engine import days
from hijrical.engine.text import Refusal

_CHOICES = ("method", "city", "lat", "lon", "tz", "adjust")


class Command(BaseCommand):
    help = "Convert a Gregorian, Julian or Hijri date, written in any usual way."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("date", nargs="+", help="such as 2026-02-18, or 1 Ramadan 1447")
        parser.add_argument("--calendar", choices=[each.value for each in System], help="of the date given")
        parser.add_argument("--after-sunset", action="store_true")
        parser.add_argument("--weekday", choices=WEEKDAYS, help="pick the neighbouring day that fits")
        for name in _CHOICES:
            parser.add_argument(f"--{name}", help="as in the site's URLs")
        parser.add_argument("--start", action="append", default=[], help="such as 1447-09:2026-02-19")
        parser.add_argument("--json", action="store_true", help="reply as /api/v1/convert does")

    def handle(self, *args: Any, **options: Any) -> None:
        params = QueryDict(mutable=True)
        params["date"] = " ".join(options["date"])
        params.setlist("start", options["start"])
        for name in (*_CHOICES, "calendar", "weekday", "after_sunset"):
            params[name] = str(options[name] or "")
        migrate()
        with translation.override("en"):
            try:
                choices = read_choices(params)
                found = conversion.convert(choices, read_question(params))
            except Refusal as refusal:
                raise CommandError(refusal) from refusal
            if options["json"]:
                self.stdout.write(json.dumps(conversion_reply(choices, found), ensure_ascii=False))
            else:
                self.stdout.write(_report(choices, found))


def _report(choices: Choices, found: Conversion) -> str:
    civil = f"{words.weekday_name(days.weekday(found.day))} {words.solar_date(days.to_gregorian(found.day))}"
    lines = [
        ("Hijri", f"{found.hijri.isoformat()}  {words.hijri_date(found.hijri)}"),
        ("Gregorian", f"{days.iso(found.day)}  {civil}{', after sunset' * found.after_sunset}"),
        ("Julian", days.to_julian(found.day).isoformat()),
        ("Julian day number", found.day),
        ("Islamic day number", found.islamic_day_number),
        ("Islamic lunation number", found.hijri.lunation),
        ("Method", f"{method_name(choices.method)} · {source_label(found.month)}"),
        *(
            (method_name(method), conversion.in_words(answer))
            for method, answer in conversion.under_other_methods(choices, found)
        ),
    ]
    width = max(len(label) for label, _ in lines)
    table = [f"{label:{width}}  {value}" for label, value in lines]
    return "\n".join([*table, *conversion.remarks(choices, found)])
