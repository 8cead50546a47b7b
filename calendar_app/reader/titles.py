"""Read the title, such as a mosque's name, that a reader puts on a printed page."""

from django.utils.translation import gettext_lazy

from calendar_app.reader.parameters import Query, optional
from hijrical.engine.text import without_overrides

LONGEST_TITLE = 80


def _read_title(text: str) -> str:
    return " ".join(without_overrides(text).replace("\0", "").split())


class TitleQuery(Query):
    title = optional(_read_title, "", label=gettext_lazy("Title"), longest=lambda _: LONGEST_TITLE)
