"""The page on which readers keep their own dates. Their browser holds them, and we only read a typed date."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.utils.translation import get_language_bidi
from django.views.decorators.csrf import csrf_exempt

from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.yearly_dates import meanings_of
from calendar_app.errors import with_status_of
from calendar_app.language.digits import USUAL_DIGITS, guarding_for, in_digits
from calendar_app.language.phrases import say
from calendar_app.pages.frame import show
from calendar_app.reader.anniversaries import LONGEST_NAME, MOST_ANNIVERSARIES
from calendar_app.reader.choices import Choices
from calendar_app.reader.date_query import DateQuery
from calendar_app.reader.own_calendar import url_choices
from calendar_app.routes import Route, page
from calendar_app.traffic.costs import MODERATE, POSTED_DATE, TRIVIAL
from hijrical.engine.text import Refusal

_LONGEST_YEAR_DAYS = 356


@page(MODERATE)
def my_dates(request: HttpRequest, choices: Choices) -> HttpResponse:
    context = {
        "months": calendar_for(choices).months_touching(
            range(choices.today, choices.today + _LONGEST_YEAR_DAYS)
        ),
        "most": MOST_ANNIVERSARIES,
        "longest_name": LONGEST_NAME,
    }
    return show(request, choices, "my_dates.html", context)


@Route(TRIVIAL, cost_of_a_post=POSTED_DATE)
@csrf_exempt  # it changes nothing and keeps nothing
def read_date(request: HttpRequest) -> HttpResponse:
    """Return what a typed date may mean. It is posted, so that no address, log or cache holds it."""
    if request.method != "POST":
        return redirect("my-dates")
    digits = USUAL_DIGITS

    def shown(text: str) -> str:
        return in_digits(text, digits, get_language_bidi())

    try:
        choices = url_choices(request)
        digits = choices.digits
        options, question = meanings_of(choices, DateQuery(request.POST).question)
    except Refusal as refusal:
        with guarding_for(digits):
            return with_status_of(refusal, JsonResponse({"error": shown(say(refusal.phrase))}))
    listed = [{"date": date, "label": shown(label), "remark": shown(said)} for date, label, said in options]
    return JsonResponse({"options": listed, "question": question})
