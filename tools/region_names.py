"""Write calendar_app/places/region_names.tsv.gz from CLDR's folder `common/subdivisions`.

    python -m tools.region_names SUBDIVISIONS_FOLDER

Debian's `unicode-cldr-core` has the folder. CLDR knows regions by their ISO codes and GeoNames by its own,
so they are joined by name within each country. A region that matches none, or several, is left out.
"""

import gzip
import sys
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

from calendar_app.places.areas import LANGUAGES, TRANSLATED_REGIONS_FILE, region_names
from calendar_app.places.name_keys import fold, without_spare_words


def _names_by_code(file: Path) -> dict[str, str]:
    regions = ElementTree.parse(file).iter("subdivision")
    # A superscript figure is CLDR's own mark on a name that two regions share.
    return {each.attrib["type"]: (each.text or "").rstrip("¹²³⁴") for each in regions}


def _iso_codes(english: dict[str, str]) -> dict[str, str]:
    """Return CLDR's code for each GeoNames region that has just one, and shares it with no other."""
    by_name: dict[tuple[str, str], list[str]] = {}
    for code, name in english.items():
        by_name.setdefault((code[:2].upper(), fold(name)), []).append(code)
    found = {}
    for area, names in region_names().items():
        matches = (by_name.get((area[:2], fold(each))) for each in (*names, without_spare_words(names[0])))
        if len(codes := next(filter(None, matches), [])) == 1:
            found[area] = codes[0]
        if area.startswith("US."):  # both use the postal code, and Washington is two regions' name
            found[area] = area.replace(".", "").lower()
    uses = Counter(found.values())
    return {area: code for area, code in found.items() if uses[code] == 1}


def main(folder: Path) -> None:
    codes, lines = _iso_codes(_names_by_code(folder / "en.xml")), []
    for language in LANGUAGES:
        names = _names_by_code(folder / f"{language}.xml")
        for area, code in codes.items():
            country, own_code = area.split(".")
            if names.get(code) and (language != "en" or country == "US"):
                region = own_code if country == "US" else region_names()[area][0]
                lines.append(f"{language}\t{country}\t{region}\t{names[code]}\n")
    TRANSLATED_REGIONS_FILE.write_bytes(gzip.compress("".join(lines).encode(), mtime=0))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
