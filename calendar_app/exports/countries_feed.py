"""One iCalendar feed of Ramadan and the Eids in several countries, with an entry for each feast and day."""

import hashlib
from collections.abc import Iterator, Sequence

from django.conf import settings
from django.utils.translation import get_language_bidi, gettext

from calendar_app.answers.certainty import odds_sentence, status_label, with_status
from calendar_app.answers.feast_table import Feast, caution, check_size, days_of_worship, feasts_in
from calendar_app.answers.world import CountryStart
from calendar_app.exports import ical
from calendar_app.language.dates import hijri_date
from calendar_app.language.digits import guarding_for, in_digits
from calendar_app.language.names import event_label
from calendar_app.language.phrases import country_name, sentence
from calendar_app.reader.choices import Choices
from calendar_app.reader.countries import written
from hijrical.engine.dates import lunation_of, year_and_month
from hijrical.engine.events import EVERY_EVENT
from hijrical.engine.sky import mean_moon

FEED_YEARS = ical.YEARS_BACK + 1 + ical.YEARS_AHEAD


def countries_feed(
    choices: Choices, countries: list[str], with_reminders: bool, notes: Sequence[str]
) -> bytes:
    check_size(countries, FEED_YEARS)
    first_year = year_and_month(int(mean_moon.lunation_at(choices.today)))[0] - ical.YEARS_BACK
    lunations = range(lunation_of(first_year, 1), lunation_of(first_year + FEED_YEARS, 1))
    # The feeds of two lists may be in one app, so their UIDs must differ.
    uid_suffix = hashlib.sha256(written(sorted(countries)).encode()).hexdigest()[:8]
    entries = [
        lines
        for feast in feasts_in(choices, countries, lunations)
        for lines in _written_feast(choices, feast, uid_suffix, with_reminders)
    ]
    name = f"{settings.SITE_NAME} · {gettext(', ').join(map(country_name, countries))}"
    return ical.feed_of(name, [days_of_worship(), *notes], entries)


def _written_feast(choices: Choices, feast: Feast, uid_suffix: str, with_reminder: bool) -> Iterator[bytes]:
    """Yield an entry for each day on which any country keeps a feast.

    A UID counts those days and holds no date, so an app moves an entry whose countries all move. The entries
    share one sequence number, since a country that leaves one of them joins another.
    """
    year, style = feast.occasion.month.year, (choices.digits, get_language_bidi())
    sequence = max(choices.record.sequence(each.method, year) for each in feast.starts)
    for number, day in enumerate(feast.likeliest_days, 1):
        starts = [each for each in feast.starts if each.occasion.day == day]
        with guarding_for(choices.digits):
            lines = [sentence(hijri_date(feast.occasion.hijri)), *map(_how_sure, starts), days_of_worship()]
        summary, description = in_digits(_title(starts), *style), in_digits("\n".join(lines), *style)
        uid = f"{feast.occasion.id}-{year}-{number}-{uid_suffix}"
        yield ical.all_day_entry(uid, day, sequence, summary, description, with_reminder)


def _title(starts: list[CountryStart]) -> str:
    """Return the feast and its countries. "Expected" is said once if it holds for all, or else of each."""
    title = event_label(EVERY_EVENT[starts[0].occasion.id])
    if all(each.month.is_forecast for each in starts):
        title, names = (
            with_status(title, starts[0].month, None),
            [country_name(each.country) for each in starts],
        )
    else:
        names = [with_status(country_name(each.country), each.month, None) for each in starts]
    return f"{title} · {gettext(', ').join(names)}"


def _how_sure(start: CountryStart) -> str:
    said = [
        country_name(start.country),
        status_label(start.month, None),
        odds_sentence(start.occasion.day, start.occasion.candidates),
        caution([start]),
    ]
    return " · ".join(filter(None, said))
