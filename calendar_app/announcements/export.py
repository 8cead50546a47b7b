"""Announcements and authorities as CSV, which can be imported as it is."""

from calendar_app.announcements.models import Announcement, Authority
from calendar_app.sheets.formats.csv_files import csv_bytes

DATED = ["hijri_year", "hijri_month", "first_day"]
COLUMNS = ["method", *DATED, "source", "authority_name", "base_method"]


def export_csv(with_origins: bool = True) -> bytes:
    """Return all announcements and authorities as CSV.

    Leave the origins out of a public copy, since a sheet's address may be its only password.
    """
    authorities = {each.id: (each.name, each.base_method) for each in Authority.objects.all()}
    announced = list(Announcement.objects.all())
    table: list[tuple[object, ...]] = [(*COLUMNS, "origin")]
    for each in announced:
        name, base = authorities.get(each.method, ("", ""))
        dated = each.hijri_year, each.hijri_month, each.first_day
        table.append((each.method, *dated, each.source, name, base, each.origin))
    without_announcements = authorities.keys() - {each.method for each in announced}
    for authority_id in sorted(without_announcements):
        table.append((authority_id, "", "", "", "", *authorities[authority_id], ""))
    has_origins = with_origins and any(each.origin for each in announced)
    return csv_bytes(row if has_origins else row[:-1] for row in table)
