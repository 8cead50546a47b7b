"""Make new columns part of a sheet: visible, and inside its filter, its table and its print area."""

from collections.abc import Sequence
from contextlib import suppress
from xml.etree.ElementTree import Element

from calendar_app.sheets.formats.new_cells import storable
from calendar_app.sheets.formats.packages import (
    append_counted,
    find,
    find_all,
    find_or_insert,
    local_name,
    prefix_of,
)
from calendar_app.sheets.formats.tables import Area

_LONGEST_COLUMN_NAME = 240  # Excel allows 255 characters, and a number may be added


def area_of(element: Element) -> Area:
    return Area.parse(element.attrib["ref"])


def merges_in(sheet: Element) -> list[Area]:
    return list(map(area_of, find_all(sheet, "mergeCells", "mergeCell")))


def clear_of(blocks: Sequence[Area], wanted: Area) -> Area:
    """Return the area, moved to the right until no block of cells covers any of it."""
    for block in sorted(blocks, key=lambda block: block.left):
        if block.overlaps(wanted):
            shift = block.right + 1 - wanted.left
            wanted = Area(wanted.left + shift, wanted.top, wanted.right + shift, wanted.bottom)
    return wanted


def totals_rows(table: Element) -> range:
    bottom = area_of(table).bottom
    return range(bottom + 1 - min(int(table.get("totalsRowCount", 0)), 1), bottom + 1)


def show_columns(sheet: Element, new: Area, widths: Sequence[int]) -> None:
    """Give the new columns their widths and unhide them. The columns on each side stay as they are."""
    for dimension in find_all(sheet, "dimension"):
        with suppress(KeyError, ValueError):  # it is only a hint, and some programs write it badly
            dimension.set("ref", area_of(dimension).widened_to(new).address())
    columns = find_or_insert(sheet, "cols", list(sheet).index(find(sheet, "sheetData")))
    settings = {
        number: {"width": str(width), "customWidth": "1"} for number, width in enumerate(widths, new.left)
    }
    runs = []
    for run in columns:
        first, last = int(run.attrib["min"]), int(run.attrib["max"])
        runs += [(first, min(last, new.left - 1), run.attrib), (max(first, new.right + 1), last, run.attrib)]
        for number, setting in settings.items():
            if first <= number <= last and "style" in run.attrib:
                setting["style"] = run.attrib["style"]
    runs += [(number, number, setting) for number, setting in settings.items()]
    columns[:] = [
        Element(prefix_of(columns) + "col", attributes, min=str(first), max=str(last))
        for first, last, attributes in sorted(runs, key=lambda run: run[0])
        if first <= last
    ]


def widen_filters(part: Element, new: Area, tables: Sequence[Area] = ()) -> None:
    """Widen the filters and saved sort orders of a sheet or a table. A filter may not cross a table."""
    for element in part.iter():
        is_filter = local_name(element.tag) in ("autoFilter", "sortState") and element.get("ref")
        if is_filter and area_of(element).can_take_in(new, tables):
            element.set("ref", area_of(element).widened_to(new).address())


def widen_table(
    table: Element, new: Area, between: Sequence[str], headings: Sequence[str]
) -> list[str] | None:
    """Add the new columns to a table, and return their names, which its heading cells must repeat.

    `between` holds the headings of any columns between the two. Those join too, but only if they can keep
    their headings. If they cannot, the table stays as it is, and the result is None.
    """
    columns = find(table, "tableColumns")
    taken = {column.attrib["name"].casefold() for column in columns}
    names = [_unique_name(heading, taken) for heading in [*between, *headings]]
    if names[: len(between)] != list(between):
        return None
    last_id = max(int(column.attrib["id"]) for column in columns)
    for number, name in enumerate(names, last_id + 1):
        append_counted(
            columns, Element(prefix_of(columns) + "tableColumn", id=str(number), name=storable(name))
        )
    table.set("ref", area_of(table).widened_to(new).address())
    widen_filters(table, new)
    return names[len(between) :]


def names_by_sheet(workbook: Element) -> dict[str | None, list[Element]]:
    """Return a workbook's defined names, by the position of their sheet."""
    found: dict[str | None, list[Element]] = {}
    for name in find_all(workbook, "definedNames", "definedName"):
        found.setdefault(name.get("localSheetId"), []).append(name)
    return found


def widen_names(names: Sequence[Element], new: Area, tables: Sequence[Area]) -> None:
    """Widen a sheet's print area, and the hidden name that records the range of its filter."""
    for name in names:
        kind = name.get("name", "").lower().removeprefix("_xlnm.")
        if name.text and kind in ("print_area", "_filterdatabase"):
            name.text = _widened_ranges(name.text, new, () if kind == "print_area" else tables)


def _widened_ranges(formula: str, new: Area, obstacles: Sequence[Area]) -> str:
    """Widen a list of ranges such as 'Staff'!$A$1:$B$9. A formula that computes its range is left alone."""
    if "(" in "".join(formula.split("'")[::2]):  # outside the quoted names of sheets
        return formula
    pieces = [piece.rpartition("!") for piece in formula.split(",")]
    areas = {}
    for index, (sheet, _, address) in enumerate(pieces):
        with suppress(ValueError):  # it is #REF!, or a piece of a sheet's name that has a comma
            if sheet:
                areas[index] = Area.parse(address)
    for index, area in areas.items():
        if area.can_take_in(new, [*areas.values(), *obstacles]):
            pieces[index] = pieces[index][0], "!", area.widened_to(new).address(is_absolute=True)
    return ",".join(map("".join, pieces))


def _unique_name(heading: str, taken: set[str]) -> str:
    """Return a name for a table's column that differs from those taken, even in case, and take it."""
    name = stem = " ".join(heading.split())[:_LONGEST_COLUMN_NAME] or "Column"
    number = 1
    while name.casefold() in taken:
        number += 1
        name = f"{stem} {number}"
    taken.add(name.casefold())
    return name
