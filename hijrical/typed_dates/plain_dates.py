"""Read the commonest dates of a long column, such as 1405/03/17, without the work of scanning them."""

import re

from hijrical.typed_dates.calendar_date import System
from hijrical.typed_dates.reading import Reading, WriterHints
from hijrical.typed_dates.system_choice import likely_system
from hijrical.typed_dates.whole_dates import (
    GREGORIAN_YEARS,
    LIVING_HIJRI_YEARS,
    uses_solar_hijri,
)

# The year is first, and the day is one that every month of every calendar has.
_PLAIN_DATE = re.compile(r"([0-9]{4})([-/])(0?[1-9]|1[0-2])\2(0?[1-9]|1[0-9]|2[0-8])")


def plain_reading(text: str, writer: WriterHints) -> Reading | None:
    """Return the only reading of a plain date, or None if the text needs reading in full."""
    if writer.needed or not (found := _PLAIN_DATE.fullmatch(text)):
        return None
    year = int(found[1])
    if year not in LIVING_HIJRI_YEARS and year not in GREGORIAN_YEARS:
        return None
    system = writer.system or likely_system(year)
    if system is System.HIJRI and uses_solar_hijri(writer):
        return None
    return Reading(system, year, int(found[3]), int(found[4]))
