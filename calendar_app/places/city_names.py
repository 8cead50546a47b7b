"""Look up what a city is called in another language.

tools/city_names.py writes the file of names. They are copied into the city index, so that no worker holds
them in memory: raise `city_index.FORMAT_VERSION` after changing the file.
"""

from pathlib import Path

from calendar_app.places.city_index import rows

NAMES_FILE = Path(__file__).with_name("city_names.tsv.gz")  # each line has a language, an id and a name


def name_in(language: str, city_id: int) -> str:
    """Return a city's name in a language, or "" if it has none there but its own."""
    if language == "en":  # the index's own names are the English ones
        return ""
    found = rows("SELECT name FROM translated_names WHERE city = ? AND language = ?", [city_id, language])
    return found[0][0] if found else ""
