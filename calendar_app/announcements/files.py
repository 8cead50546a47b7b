"""Read announcements from a CSV file, a workbook or HilalMonths' JSON, and write them as CSV."""

import json
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from calendar_app.announcements.models import Announcement, Authority
from calendar_app.sheets.formats import open_book
from calendar_app.sheets.formats.csv_files import SEPARATORS, UNDECODED, CsvFile, csv_bytes, unguarded
from calendar_app.sheets.formats.tables import BadFile
from hijrical.engine import days
from hijrical.engine.dates import check_month, lunation_of
from hijrical.engine.methods.method import BUILT_IN_PREFIX
from hijrical.engine.text import Refusal
from hijrical.typed_dates import System, read_month, readings
from hijrical.typed_dates.vocabulary import fold

LARGEST_FILE_BYTES = 2_000_000


class RowName(NamedTuple):
    """The position of a row for error messages, numbered as a spreadsheet shows it."""

    part: str  # the sheet, where there are several
    number: int | str

    def __str__(self) -> str:
        return f"{self.number} of “{self.part}”" if self.part else str(self.number)


Rows = list[tuple[RowName, dict[str, str]]]


@dataclass
class Sheet:
    """The rows read from a file, with notes on what was left out."""

    rows: Rows = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    unreadable: list[BadFile] = field(default_factory=list)  # one error for each unreadable row


class _NoHeading(Exception):
    """No row names all the required columns. `closest` holds those that the best row names."""

    def __init__(self, closest: set[str]) -> None:
        self.closest = closest


def read_sheet(
    content: bytes, columns: Mapping[str, str], required: list[str], encoding: str | None
) -> Sheet:
    """Return the rows below the heading of every sheet whose heading names the `required` columns.

    `columns` maps each known heading, in lower case and without spaces or punctuation, to its column.
    """
    book = open_book(content, LARGEST_FILE_BYTES, encoding)
    sheet = Sheet()
    closest: set[str] = set()
    passed_over = []
    if isinstance(book, CsvFile):
        tables = [("", book.rows(separator)) for separator in reversed(SEPARATORS)]
    else:
        has_several = len(book.tables) > 1
        tables = [(table.name if has_several else "", table.rows()) for table in book.tables]
    for name, rows in tables:
        try:
            _read_table(name, rows, columns, required, sheet)
        except _NoHeading as lack:
            closest = max(closest, lack.closest, key=len)
            passed_over.append(name)
        else:
            if isinstance(book, CsvFile):
                return sheet
    if len(passed_over) == len(tables):
        missing = [name for name in required if name not in closest]
        raise BadFile(f"No row names the columns {', '.join(required)}. Missing: {', '.join(missing)}.")
    sheet.notes += [f"Sheet not read, since it lacks the columns: {name}." for name in passed_over]
    return sheet


def _read_table(
    part: str, rows: Iterable[list[str]], columns: Mapping[str, str], required: list[str], sheet: Sheet
) -> None:
    lines = (
        (RowName(part, n), [unguarded(cell.strip()) for cell in cells]) for n, cells in enumerate(rows, 1)
    )
    closest = set[str]()
    for number, headings in lines:
        names = [columns.get(re.sub(r"[\W_]", "", fold(heading))) for heading in headings]
        if set(required) <= set(names):
            if twice := [name for name in names if name and names.count(name) > 1]:
                raise BadFile(f"Row {number}: two columns are both “{twice[0]}”.")
            break
        closest = max(closest, set(filter(None, names)), key=len)
    else:
        raise _NoHeading(closest)
    if ignored := [head for head, name in zip(headings, names, strict=True) if head and not name]:
        sheet.notes.append(f"Columns not read: {UNDECODED.sub('?', ', '.join(ignored))}.")
    for number, cells in lines:
        if any(cells) and cells != headings:
            try:
                sheet.rows.append((number, _row(number, cells, names)))
            except BadFile as fault:
                sheet.unreadable.append(fault)


def _row(number: RowName, cells: list[str], names: list[str | None]) -> dict[str, str]:
    if any(cells[len(names) :]):
        raise BadFile(
            f"Row {number} has more cells than the heading. Put quotes around text with separators."
        )
    # Rows of a table run to one line, so a line break means that a quote has swallowed later rows.
    if any(len(cell.splitlines()) > 1 and re.search(r"[,;\t|]\s*\d+\s*[,;\t|]", cell) for cell in cells):
        raise BadFile(f"Row {number} has a quotation mark that is not closed.")
    row = {name: " ".join(cell.split()) for name, cell in zip(names, cells, strict=False) if name}
    for name, cell in row.items():
        if UNDECODED.search(cell):
            raise BadFile(
                f"Row {number}: “{name}” is not UTF-8. Save the file as CSV UTF-8. Or, if it has no "
                "byte-order mark, name its encoding, such as --encoding cp1256 (Arabic) or cp1252 (Western)."
            )
    return row


_SPREADSHEET_DAY_ZERO = days.from_gregorian(1899, 12, 30)
_ZERO_DECIMALS = re.compile(r"[.,]0{1,2}$")


def lunation_in(row: dict[str, str]) -> int:
    year_text, month_text = row.get("hijri_year", ""), row.get("hijri_month", "")
    year = re.fullmatch(r"(\d{1,2})[,. ']?(\d{3})? ?(?:ah|h|ه)?", _ZERO_DECIMALS.sub("", fold(year_text)))
    if not year:
        raise BadFile(f"hijri_year is “{year_text}”; it must be a year such as 1447.")
    month = read_month(_ZERO_DECIMALS.sub("", month_text))
    if not month:
        raise BadFile(f"hijri_month is “{month_text}”; it must be from 1 to 12, or a month's name.")
    number = int("".join(year.groups("")))
    check_month(number, month)
    return lunation_of(number, month)


def first_day_in(row: dict[str, str], possible: range) -> int:
    """Return a row's first day. Of several readings, the one among the month's `possible` starts wins."""
    text = row.get("first_day", "")
    if not text:
        raise BadFile("first_day is empty.")
    try:
        found = [reading.jdn for reading in readings(text, System.GREGORIAN, any_order=True)]
    except Refusal:
        found = [day for day in _read_short_forms(fold(text), possible) if day in possible]
        if not found:
            raise
    fitting = sorted({day for day in found if day in possible})
    if len(fitting) > 1:
        options = " or ".join(map(days.iso, fitting))
        raise BadFile(f"“{text}” could mean {options}. Give it as year-month-day.")
    return (fitting or found)[0]


def _read_short_forms(text: str, possible: range) -> list[int]:
    """Return the days that a text can mean as a spreadsheet's serial number, or with a two-digit year."""
    if re.fullmatch(r"\d{5}", count := _ZERO_DECIMALS.sub("", text)):
        return [_SPREADSHEET_DAY_ZERO + int(count)]
    found = []
    for year in {days.to_gregorian(day).year for day in possible}:
        short = f"{year % 100:02d}"
        for pattern in (rf"^{short}(?=[-/.])", rf"(?<=[-/. ]){short}(?=$| \d+:)"):
            with suppress(Refusal):
                whole = re.sub(pattern, str(year), text)
                found += [reading.jdn for reading in readings(whole, System.GREGORIAN, any_order=True)]
    return found


METHOD_IDS = {
    "Supreme Court Of Afghanistan": "afghanistan",
    "Moonsighting Australia": "australia-sighting",
    "Islamic Foundation Bangladesh": "bangladesh",
    "Chicago Hilal": "chicago-hilal",
    "Gambia Supreme Islamic Council": "gambia",
    "Hilal Committee - Ghana": "ghana",
    "Central Moon Sighting Committee Of Guyana": "guyana",
    "Ruyat-e-Hilal Committee-Japan": "japan",
    "Al-Iftaa Jordan": "jordan",
    "Kenya Fatwa Council": "kenya",
    "National Moonsighting Committee Malawi": "malawi",
    "Ministry Of Islamic Affairs - Mauritania": "mauritania",
    "Moroccan Department Of Islamic Affairs": "morocco",
    "Lembaga Falakiyah PBNU": "nahdlatul-ulama",
    "Roeyat E Hilal Comite Nederland": "netherlands-hilal",
    "FIANZ Hilal Committee": "new-zealand",
    "National Moonsighting Committee Nigeria": "nigeria",
    "Central Hilal Committee Of North America": "north-america-chc",
    "Mera Oman": "oman",
    "Central Ruet-e-Hilal Committee Pakistan": "pakistan",
    "Saudi Supreme Court": "saudi-sighting",
    "Commission d'Observation du Croissant Lunaire Sénégal": "senegal",
    "Jamiatul Ulama SA": "south-africa",
    "All Ceylon Jamiyyathul Ulama": "sri-lanka",
    "Hilal Committee Of Metropolitan Toronto & Vicinity": "toronto-hilal",
    "Darul Uloom Trinidad and Tobago": "trinidad",
    "New Crescent Society": "uk-new-crescent",
    "Wifaqul Ulama": "uk-wifaq",
    "The Grand Mufti's Office Of Zanzibar": "zanzibar",
}


def is_json(content: bytes) -> bool:
    return bool(re.match(rb"(\xef\xbb\xbf)?\s*[{\[]\s*[\"{}\[\]]", content))


def read_hilal_months(content: bytes) -> Sheet:
    sheet = Sheet()
    try:
        committees = {name: years for name, years in json.loads(content).items() if name != "groups"}
        for name, years in committees.items():
            dates = [(year, month, day) for year, months in years.items() for month, day in months.items()]
            if name not in METHOD_IDS:
                sheet.notes.append(f"No method here is “{name}”, so its {len(dates)} months were not read.")
                continue
            for year, month, day in dates:
                row = {"method": BUILT_IN_PREFIX + METHOD_IDS[name], "hijri_year": year, "hijri_month": month}
                # These dates are always day first. Rewritten year first, they cannot be misread.
                first_day = re.sub(r"^(\d+)/(\d+)/(\d{4})$", r"\3-\2-\1", str(day).strip())
                row |= {"first_day": first_day, "source": f"{name}, through HilalMonths"}
                sheet.rows.append((RowName(name, f"{year}-{month}"), row))
    except (ValueError, AttributeError, RecursionError) as error:
        raise BadFile("This is not JSON in the HilalMonths format.") from error
    if not sheet.rows:
        raise BadFile("This JSON holds no month of a committee that we know.")
    return sheet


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
