"""Every date that the site prints reads back as itself."""

import random

import pytest
from django.conf import settings
from django.utils import translation

from calendar_app.language import dates as words
from calendar_app.language.digits import in_digits
from hijrical.engine import days
from hijrical.engine.dates import HijriDate
from hijrical.engine.events import EVENTS
from tests.converting import read

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize("language", dict(settings.LANGUAGES))
def test_in_any_language_and_digits(language):
    chance = random.Random(language)
    for month in range(1, 13):
        hijri = HijriDate(
            chance.choice([61, 700, 1350, 1447, 1448, 1900, 2027]), month, chance.randint(1, 29)
        )
        day = days.from_gregorian(chance.choice([900, 1447, 1950, 2026, 2027]), month, chance.randint(1, 28))
        with translation.override(language):
            printed = words.hijri_date(hijri), words.long_date(day)
        digits = chance.choice(["latn", "arab", "arabext", "beng"])
        is_rtl = language in settings.LANGUAGES_BIDI
        first, second = (read(in_digits(each, digits, is_rtl)) for each in printed)
        assert first.hijri == hijri, printed
        assert second.day == day, printed


@pytest.mark.parametrize("language", dict(settings.LANGUAGES))
def test_the_names_of_events_in_any_language(language):
    for event in EVENTS:
        if event.id != "ramadan":  # its name is a sentence about the month
            with translation.override(language):
                name = translation.gettext(event.name)
            assert read(f"{name} 1447").hijri == HijriDate(1447, event.month, event.day), name


@pytest.mark.parametrize("language", dict(settings.LANGUAGES))
def test_short_dates_and_titles_in_any_language(language):
    for month in range(1, 13):
        year = 2027 if month < 6 else 2026  # a date with no year is read as one near today
        day = days.from_gregorian(year, month, 13)
        with translation.override(language):
            short, spoken = words.short_date(day), words.spoken_date(day)
            title = words.gregorian_month_title(year, month)
        assert read(short).day == read(spoken).day == day, short
        assert read(title).day == day - 12, title


def test_russian_declines_a_month_only_after_a_day():
    with translation.override("ru"):
        assert words.gregorian_month_title(2026, 3) == "Март 2026"
        assert words.solar_date(days.to_gregorian(days.from_gregorian(2026, 3, 8))) == "8 марта 2026"
        assert words.hijri_month_name(9) == "Рамадан"
        assert words.hijri_date(HijriDate(1447, 9, 1)) == "1 рамадана 1447"
