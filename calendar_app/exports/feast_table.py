"""Several countries' feasts as CSV, with a row for each feast and country."""

from calendar_app.answers.feast_table import YearTable, today_in
from calendar_app.answers.world import CountryStart
from calendar_app.language.dates import weekday_name
from calendar_app.language.phrases import country_name
from calendar_app.sheets.formats.csv_files import csv_bytes
from hijrical.engine import days
from hijrical.engine.certainty import status_of


def feasts_csv(tables: list[YearTable]) -> bytes:
    rows = [_row(start) for table in tables for start in table.starts]
    return csv_bytes([list(rows[0]), *(list(row.values()) for row in rows)])


def _row(start: CountryStart) -> dict[str, object]:
    occasion = start.occasion
    return {
        "country": start.country,
        "country_name": country_name(start.country),
        "id": occasion.id,
        "name": occasion.name,
        "date": days.iso(occasion.day),
        "weekday": weekday_name(days.weekday(occasion.day)),
        "status": status_of(start.month, today_in(start)),
        "probability": dict(occasion.candidates).get(occasion.day, 0 if occasion.candidates else 1),
        "other_date": days.iso(occasion.other_day) if occasion.other_day else "",
        "hijri_year": start.month.year,
        "method": start.method.id,
        "evidence": start.evidence,
    }
