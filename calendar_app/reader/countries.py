"""Read the `countries` parameter, which names several countries at once."""

import re
from collections.abc import Iterable
from typing import Any, cast

from django.http import QueryDict
from django.utils.translation import gettext_lazy

from calendar_app.reader.choices_query import read_country
from calendar_app.reader.parameters import Parameter, Query, blaming
from hijrical.engine.text import N_, Refusal

MOST_COUNTRIES = 250  # every country that has an ISO code, and Kosovo
_LONGEST_LIST = MOST_COUNTRIES * len("sa, ")


def read_countries(text: str) -> list[str]:
    """Return the codes in a list such as "sa,AE,pk": in capitals, in that order, and each once."""
    if len(text) > _LONGEST_LIST:
        message = N_("“%(name)s” has %(count)s characters; the most is %(most)s.")
        raise Refusal(message, name="countries", count=len(text), most=_LONGEST_LIST)
    typed = dict.fromkeys(filter(None, re.split(r"[,،\s]+", text)))
    return list(dict.fromkeys(read_country(code).country for code in typed))


def written(countries: Iterable[str]) -> str:
    """Return some countries as a link names them, such as "sa,ae,pk"."""
    return ",".join(countries).lower()


class _CountryList(Parameter):
    """A list with commas between its codes. The parameter may also be repeated, as a form's ticks are."""

    def value_in(self, query: QueryDict) -> list[str]:
        with blaming(self.name):
            return read_countries(",".join(query.getlist(self.name)))

    def description(self) -> dict[str, Any]:
        return super().description() | {"style": "form", "explode": False}


class CountriesQuery(Query):
    """`countries` holds codes in capitals, and is empty if the URL names none."""

    countries = cast(
        list[str],
        _CountryList(
            str,
            most=MOST_COUNTRIES,
            label=gettext_lazy("Countries"),
            about="Name several countries by their ISO codes, with commas between, such as sa,ae,pk.",
        ),
    )
