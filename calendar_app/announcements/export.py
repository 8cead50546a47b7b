"""Announcements and authorities as CSV, which can be imported as it is."""

from calendar_app.announcements.models import Announcement, Authority
from calendar_app.sheets.writing import csv_bytes

DATED = ["hijri_year", "hijri_month", "first_day"]
COLUMNS = ["method", *DATED, "source", "authority_name", "base_method"]


def export_csv(with_origins: bool = True) -> bytes:
    """Origins are the operator's business: a sheet's address may be its only password."""
    authorities = {each.id: (each.name, each.base_method) for each in Authority.objects.all()}
    announced = list(Announcement.objects.all())
    rows = [
        (
            a.method,
            a.hijri_year,
            a.hijri_month,
            a.first_day,
            a.source,
            *authorities.get(a.method, ("", "")),
            a.origin,
        )
        for a in announced
    ]
    silent = sorted(authorities.keys() - {each.method for each in announced})
    table = [
        (*COLUMNS, "origin"),
        *rows,
        *((each, "", "", "", "", *authorities[each], "") for each in silent),
    ]
    has_origins = with_origins and any(each.origin for each in announced)
    return csv_bytes(row if has_origins else row[:-1] for row in table)
