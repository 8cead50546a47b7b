"""The page behind the last tab, which leads to all that the other tabs do not."""

from django.http import HttpRequest, HttpResponse

from calendar_app.language.names import country_in_prose
from calendar_app.pages.frame import show
from calendar_app.places import cities
from calendar_app.reader.choices import Choices
from calendar_app.routes import page
from calendar_app.traffic.costs import QUICK


@page(QUICK)
def more(request: HttpRequest, choices: Choices) -> HttpResponse:
    code = choices.location.country
    has_page = bool(code and cities.largest_in(code))
    return show(
        request, choices, "more.html", {"country": has_page and (code.lower(), country_in_prose(code))}
    )
