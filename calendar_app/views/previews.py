"""The picture that a chat shows for a link."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import translation

from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.certainty import status_label
from calendar_app.answers.starts import lead_sentence
from calendar_app.language import dates as words
from calendar_app.language.digits import USUAL_DIGITS, guarding_for, in_digits
from calendar_app.language.names import place_name
from calendar_app.language.phrases import capitalised
from calendar_app.pictures import preview
from calendar_app.reader.own_calendar import url_choices
from calendar_app.routes import file_view
from calendar_app.traffic.costs import HEAVY


@file_view(HEAVY)
def month_preview(request: HttpRequest, year: int, month: int) -> HttpResponse:
    choices = url_choices(request)
    shown = calendar_for(choices).month(year, month)
    language, digits = (
        (choices.language, choices.digits) if preview.can_write(choices.language) else ("en", USUAL_DIGITS)
    )
    with translation.override(language), guarding_for(digits):
        is_right_to_left = translation.get_language_bidi()
        lines = (
            f"{words.hijri_month_title(shown)} · {place_name(choices.location)}",
            capitalised(words.long_date(shown.first_day)),
            lead_sentence(choices, shown),
            f"{status_label(shown, choices.today)} · {settings.SITE_NAME}",
        )
        texts = [in_digits(line, digits, is_right_to_left) for line in lines]
    return HttpResponse(
        preview.png(*texts, language=language, is_right_to_left=is_right_to_left), "image/png"
    )
