"""Dates are read, and months named, in a process that can import neither Django nor the site."""

import subprocess
import sys

PREPARATION = """
import sys
sys.modules["django"] = sys.modules["calendar_app"] = None  # importing either now fails

from hijrical.engine import days
from hijrical.engine.calendar import Calendar
from hijrical.engine.methods import METHODS
from hijrical.month_names import HIJRI_MONTH_NAMES, MonthName, hijri_month_name
from hijrical.typed_dates import convert_text

def print_day(text):
    answer = convert_text(text, Calendar(METHODS["umm-al-qura"]), days.from_gregorian(2026, 1, 1))
    print(days.iso(answer.found.day))
"""


def printed_by(code):
    command = [sys.executable, "-X", "utf8", "-c", PREPARATION + code]
    result = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert result.returncode == 0, result.stderr
    return result.stdout.split()


def test_dates_and_translated_events_are_read():
    code = """
print(hijri_month_name(9, "tr"))
print_day("1 Ramazan 1447")
print_day("Aïd al-Fitr 2026")
print_day("آغاز سال قمری 1447")  # this name is only in a catalogue
"""
    assert printed_by(code) == ["Ramazan", "2026-02-18", "2026-03-20", "2025-06-26"]


def test_one_entry_adds_the_months_of_a_language():
    code = """
names = "Мухаррам Сафар Раби-1 Раби-2 Джумада-1 Джумада-2 Раджаб Шаабан Рамадан Шавваль Зулькада Зульхиджа"
HIJRI_MONTH_NAMES["ru"] = tuple(MonthName(name, name) for name in names.split())
print(hijri_month_name(9, "ru"))
print_day("1 рамадан 1447")
"""
    assert printed_by(code) == ["Рамадан", "2026-02-18"]
