"""The API's page, written out from its own OpenAPI description. Like the commands, it speaks English."""

import re
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from calendar_app.api.operations import api
from calendar_app.pages.frame import show
from calendar_app.reader.choices import PARAMETERS, TIMES, Choices
from calendar_app.routes import page
from calendar_app.traffic.costs import MODERATE

_EXAMPLES = {
    "to-hijri": "?date=2027-02-08&method=umm-al-qura",
    "to-gregorian": "?date=1448-09-01&method=bangladesh",
    "convert": "?date=1+Ramadan+2027&method=umm-al-qura",
    "add": "?date=27+Ramadan+1446&years=1&days=40&method=umm-al-qura",
    "difference": "?from=1405-03-17&to=2027-02-08&method=umm-al-qura",
    "today": "?city=2643743&method=local",
    "events": "?year=1448&method=diyanet",
    "months": "?year=1448&method=pakistan",
    "world": "?year=1448&month=9",
    "feasts": "?year=2027&countries=sa,ae,pk",
    "fasting": "?year=1448&city=1185241&method=local",
    "evening": "?date=2027-02-07&lat=33.57&lon=-7.59",
    "places": "?q=mecca",
}


@page(MODERATE)
def api_docs(request: HttpRequest, choices: Choices) -> HttpResponse:
    document = api.get_openapi_schema()
    shared: dict[str, Any] = {}
    routes = []
    for path, operations in document["paths"].items():
        operation = operations["get"]
        parameters = {
            each["name"]: _marked_up(each.get("description", "")) for each in operation["parameters"]
        }
        shared |= {name: parameters.pop(name) for name in PARAMETERS if name in parameters.keys() - TIMES}
        routes.append(
            {
                "path": path,
                "example": path + _EXAMPLES.get(path.rpartition("/")[2], ""),
                "description": _marked_up(operation.get("description", "")),
                "parameters": parameters,
                "fields": _fields(operation["responses"][200]["content"]["application/json"], document),
            }
        )
    return show(request, choices, "api_docs.html", {"shared": shared, "routes": routes})


def _fields(part: Any, document: dict[str, Any], prefix: str = "") -> dict[str, SafeString]:
    """Return the descriptions of a reply's fields, and of their own fields."""
    name = re.search(r"schemas/(\w+)", str(part))
    found = {}
    for field, about in (
        document["components"]["schemas"][name[1]].get("properties", {}).items() if name else ()
    ):
        found[prefix + field] = _marked_up(about.get("description", ""))
        found |= {} if prefix else _fields(about, document, f"{field}.")
    return found


def _marked_up(text: str) -> SafeString:
    return mark_safe(re.sub("`([^`]+)`", r"<code>\1</code>", escape(text)))
