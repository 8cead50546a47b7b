"""What a friend is sent: the Share button's sentence, link and picture, and the link's preview in a chat."""

import zlib
from dataclasses import dataclass

from django.template.loader import get_template
from django.utils.translation import get_language_bidi, gettext
from markupsafe import Markup

from calendar_app.answers.certainty import with_status
from calendar_app.answers.feasts import Occasion
from calendar_app.answers.tidings import Tidings
from calendar_app.answers.timetable import Timetable
from calendar_app.language.digits import in_digits
from calendar_app.language.names import method_name, place_name
from calendar_app.pages import paths
from calendar_app.reader.choices import PERSONAL, Choices, encoded
from hijrical.engine.calendar import Month


@dataclass(frozen=True)
class Share:
    text: str  # in the reader's digits already, since it goes in an attribute
    url: str  # a path on this site with its query, as is the picture
    picture: str

    @property
    def file_name(self) -> str:
        """Return a name for the saved picture, such as "preview-1448-10.png"."""
        return self.picture.partition("?")[0].strip("/").replace("/", "-")


def share_control(share: Share, compact_label: str = "") -> Markup:
    """Return a Share button for anything. With a label, it is an icon by that accessible name."""
    return Markup(get_template("parts/share.html").render({"share": share, "compact_label": compact_label}))


def share_button(choices: Choices, month: Month, path: str | None = None, compact: bool = False) -> Markup:
    """Return the Share button for a month's feast or first day. It links to `path`, or else to the month."""
    tidings = Tidings(choices, Occasion(month))
    link = link_to_share(choices, path or paths.hijri_month(month.lunation))
    share = Share(_in_digits(tidings.sentence, choices), link, preview_address(choices, month))
    label = gettext("Share %(name)s") % {"name": tidings.occasion.title} if compact else ""
    return share_control(share, _in_digits(label, choices))


def link_to_share(choices: Choices, path: str) -> str:
    """Return a path with the choices that make it the same page for anyone. It may have a query already."""
    pairs = choices.pairs_to_share()
    if path.startswith("/country/"):  # its path names the place and the method
        pairs = [pair for pair in pairs if pair[0] in PERSONAL]
    return f"{path}{'&' if '?' in path else '?'}{encoded(pairs)}"


def preview_title(choices: Choices, month: Month) -> str:
    """Return a link's title in a chat, as in "Eid al-Fitr 2027: Tuesday 9 March (expected) · Nigeria"."""
    occasion = Occasion(month)
    title = with_status(occasion.title_with_day, month, None) if occasion.is_feast else occasion.title
    return _in_digits(f"{title} · {Tidings(choices, occasion).whose}", choices)


def preview_address(choices: Choices, month: Month) -> str:
    """Return the address of a month's picture. It changes with the date and how sure that is.

    A chat keeps a picture by its address for weeks, and would show the forecast after the announcement.
    """
    query = encoded(choices.pairs_to_share())
    return f"{paths.url('preview', month.year, month.month)}?{query}&v={_version(choices, month)}"


def timetable_query(timetable: Timetable) -> str:
    """Return the query that gives anyone the same timetable, under the same title."""
    title = [("title", timetable.own_title)] if timetable.own_title else []
    return encoded([*timetable.choices.pairs_to_share(with_times=True), *title])


def timetable_share(timetable: Timetable) -> Share:
    """Return a timetable's message. Its picture's address changes with Ramadan's start and with Eid."""
    choices, month, query = timetable.choices, timetable.ramadan.month, timetable_query(timetable)
    slots = {"ramadan": timetable.start.occasion.title, "town": place_name(choices.location)}
    sentence = gettext("%(ramadan)s in %(town)s: when each fast begins and ends.") % slots
    version = _version(choices, month) + _version(choices, timetable.ramadan.eid.month)
    return Share(
        _in_digits(sentence, choices),
        f"{paths.url('ramadan-year', month.year)}?{query}",
        f"{paths.url('ramadan-picture', month.year)}?{query}&v={version}",
    )


def _version(choices: Choices, month: Month) -> str:
    odds = [f"{day} {share:.2f}" for day, share in month.candidates]
    facts = month.first_day, odds, month.source.name, month.announcer, method_name(choices.method)
    return f"{zlib.crc32(repr(facts).encode()):08x}"


def _in_digits(text: str, choices: Choices) -> str:
    return in_digits(text, choices.digits, get_language_bidi())
