"""Reads the JSON of the HilalMonths project, which holds a d/m/yyyy date by committee, year and month."""

import json
import re

from calendar_app.announcements.rows import RowName, Sheet
from calendar_app.sheets.formats.tables import BadFile
from hijrical.engine.methods.method import BUILT_IN_PREFIX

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
