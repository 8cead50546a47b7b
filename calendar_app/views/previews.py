"""The picture that people post, and that a chat shows for a link."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import translation
from django.utils.translation import gettext

from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.feasts import Occasion
from calendar_app.answers.tidings import Tidings
from calendar_app.language import dates as words
from calendar_app.language.digits import guarding_for, in_digits, verbatim
from calendar_app.language.names import event_name
from calendar_app.language.phrases import capitalised
from calendar_app.pictures import preview
from calendar_app.pictures.lettering import Lettering, can_write
from calendar_app.reader.choices import Choices
from calendar_app.reader.own_calendar import url_choices
from calendar_app.routes import file_view
from calendar_app.traffic.costs import HEAVY
from hijrical.engine.calendar import Month
from hijrical.engine.events import EVERY_EVENT


@file_view(HEAVY)
def month_preview(request: HttpRequest, year: int, month: int) -> HttpResponse:
    choices = url_choices(request)
    shown = calendar_for(choices).month(year, month)
    with translation.override(choices.language):
        wording = wording_of(choices, shown, request.get_host())
        lettering = Lettering(choices.language, translation.get_language_bidi())
    return HttpResponse(preview.png(wording, lettering), "image/png")


def wording_of(choices: Choices, month: Month, host: str) -> preview.Wording:
    """Return the picture's lines. A name in a script that our fonts lack gives way to one that they have."""
    occasion = Occasion(month)
    tidings, details = Tidings(choices, occasion), [words.hijri_date(occasion.hijri)]
    if occasion.arafah is not None:
        slots = {"title": event_name(EVERY_EVENT["arafah"]), "day": words.spoken_date(occasion.arafah)}
        details.append(gettext("%(title)s: %(day)s") % slots)
    with guarding_for(choices.digits):
        lines = (
            tidings.title,
            tidings.whose if can_write(tidings.whose) else verbatim(choices.method.id),
            capitalised(tidings.date),
            " · ".join(details),
            tidings.how_sure if can_write(tidings.how_sure) else gettext("Announced"),
            verbatim(settings.SITE_NAME if can_write(settings.SITE_NAME) else host),
        )
    return preview.Wording(
        *(in_digits(line, choices.digits, translation.get_language_bidi()) for line in lines)
    )
