"""Name the parameters that a route does not read. They are not refused, since a program may send anything."""

from collections.abc import Collection
from difflib import get_close_matches

from django.http import QueryDict
from django.utils.translation import gettext

_MOST_NAMED = 10
_LONGEST_NAME = 40


def not_understood(query: QueryDict, known: Collection[str], harmless: Collection[str] = ()) -> list[str]:
    """Return a sentence for each unknown parameter, with the known name that it resembles.

    Those in `harmless` are passed over, but never suggested.
    """
    notes = []
    for name in [name for name in query if name not in known and name not in harmless][:_MOST_NAMED]:
        shown = "".join(filter(str.isprintable, name[:_LONGEST_NAME]))
        said = [gettext("The parameter “%(name)s” was not understood, and had no effect.") % {"name": shown}]
        if meant := _resembling(shown.lower(), known):
            said.append(gettext("Did you mean “%(name)s”?") % {"name": meant})
        notes.append(" ".join(said))
    return notes


def _resembling(name: str, known: Collection[str]) -> str | None:
    beginnings = [
        each for each in sorted(known) if len(each) > 2 and name.startswith(each)
    ]  # as in "latitude"
    return next(iter(get_close_matches(name, known, 1, 0.75) or beginnings), None)
