"""The dates that an English page shows, read from its words and not from its tags or classes.

Dates are written `2026-02-18` and `H1447-09-01`, with `*` for a year that the page leaves out. A
Gregorian and a Hijri date that have an element to themselves are also given as a pair, joined by `=`.
"""

import re

from bs4 import BeautifulSoup

_GREGORIAN = (
    *("Jan(?:uary)?", "Feb(?:ruary)?", "Mar(?:ch)?", "Apr(?:il)?", "May", "June?", "July?", "Aug(?:ust)?"),
    *("Sep(?:t|tember)?", "Oct(?:ober)?", "Nov(?:ember)?", "Dec(?:ember)?"),
)
_HIJRI = (
    *("Muharram", "Safar", r"Rabi\S? (?:al-Awwal|I)", r"Rabi\S? (?:al-Thani|al-Akhir|II)"),
    *("Jumada (?:al-Ula|al-Awwal|I)", "Jumada (?:al-Akhirah?|al-Thani(?:yah)?|II)", "Rajab", r"Sha\S?ban"),
    *("Ramadan", "Shawwal", r"Dhu al-Q[ai]\S?dah?", "Dhu al-Hijjah?"),
)
_MONTHS = "|".join(f"({name})" for name in (*_GREGORIAN, *_HIJRI))
_DATE = re.compile(rf"\b(\d\d?) (?:{_MONTHS})\b(?: (\d{{3,5}})\b)?")


def read(content):
    page = BeautifulSoup(content, "html.parser")
    for unread in page.select("head, script, style, select"):
        unread.decompose()
    for labelled in page.select("[aria-label]"):
        labelled.append(labelled["aria-label"])
    return {"lang": page.html and page.html.get("lang"), "dates": sorted({*_dates(page), *_pairs(page)})}


def _dates(element):
    found = set()
    for day, *months, year in _DATE.findall(" ".join(element.get_text(" ").split())):
        is_hijri, month = divmod(next(index for index, name in enumerate(months) if name), 12)
        found.add(f"{'H' * is_hijri}{year or '*'}-{month + 1:02}-{int(day):02}")
    return found


def _pairs(element):
    dates = _dates(element)
    hijri = {date for date in dates if date.startswith("H")}
    sides = dates - hijri, hijri
    if all(len({date[-5:] for date in side}) == 1 for side in sides):
        yield "=".join(map(max, sides))  # a year sorts after `*`
    elif all(sides):
        for child in element.find_all(recursive=False):
            yield from _pairs(child)
