"""These form fields read numbers as people type them, and refuse bad values in our own sentences."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, Self

from django import forms
from django.http import QueryDict

from calendar_app.errors import TryLater
from calendar_app.places.coordinates import read_grouped_number, read_number
from hijrical.engine.text import N_, Phrase, Refusal

LONGEST_TEXT = 200


class BadField(Refusal):
    """This refusal names a field, so that a page can show the message beside it."""

    def __init__(self, name: str, phrase: Phrase) -> None:
        super().__init__(phrase.template, **phrase.values)
        self.name = name


@contextmanager
def blaming(name: str) -> Iterator[None]:
    """Turn a `Refusal` raised inside the block into a `BadField` for the field `name`."""
    try:
        yield
    except (BadField, TryLater):
        raise
    except Refusal as refusal:
        raise BadField(name, refusal.phrase) from refusal


class Typed(forms.Field):
    """This field parses its text with the function `read`.

    A blank value counts as absent, since browsers send empty fields. A field with an `example` is required.
    """

    name = ""

    def __init__(self, read: Callable[[str], Any] = str, example: str = "", **options: Any) -> None:
        super().__init__(required=False, **options)
        self.read, self.example = read, example

    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        return self  # it keeps nothing of a request, so Django need not copy it for each

    def longest(self, text: str) -> int:
        return LONGEST_TEXT

    def clean(self, value: Any) -> Any:
        text = (value or "").strip()
        with blaming(self.name):
            if len(text) > (most := self.longest(text)):
                message = N_("“%(name)s” has %(count)s characters; the most is %(most)s.")
                raise Refusal(message, name=self.name, count=len(text), most=most)
            if self.example and not text:
                raise missing(self.name, self.example)
            return self.read(text) if text else self.initial


class Repeated(Typed):
    """This field may be given up to `most` times, and its value is a list."""

    widget = forms.MultipleHiddenInput

    def __init__(self, read: Callable[[str], Any], most: int, **options: Any) -> None:
        super().__init__(read, **options)
        self.most = most

    def clean(self, value: Any) -> list[Any]:
        texts = value or []
        if len(texts) > self.most:
            message = N_("“%(name)s” is given %(count)s times; the most is %(most)s.")
            raise BadField(self.name, Phrase(message, name=self.name, count=len(texts), most=self.most))
        return [found for found in map(super().clean, texts) if found is not None]


class QueryForm(forms.Form):
    """This form reads a route's query parameters. The first bad one raises `BadField`."""

    @classmethod
    def read(cls, query: QueryDict) -> dict[str, Any]:
        form = cls(query)
        for name, field in form.fields.items():
            field.name = name  # type: ignore[attr-defined]
        form.full_clean()
        return form.cleaned_data


def missing(name: str, example: str) -> BadField:
    return BadField(
        name, Phrase(N_("“%(name)s” is missing. Example: %(example)s"), name=name, example=example)
    )


def flag(text: str) -> bool:
    return one_of(("1", "0", "true", "false", "on", "off"))(text.lower()) in ("1", "true", "on")


def number(text: str) -> float:
    value = read_number(text)
    if value is None:
        raise Refusal(N_("“%(value)s” is not a number."), value=text)
    return value


def whole_number(low: int, high: int) -> Callable[[str], int]:
    def read(text: str) -> int:
        readings = dict.fromkeys((read_grouped_number(text), read_number(text)))
        fitting = [
            int(each) for each in readings if each is not None and low <= each <= high and each % 1 == 0
        ]
        if not fitting:
            message = N_("“%(value)s” is not a whole number from %(low)s to %(high)s.")
            raise Refusal(message, value=text, low=low, high=high)
        # Nobody counts to three decimal places after a comma, but programs print "10.000" for ten.
        if len(fitting) > 1 and "." in text:
            message = N_("“%(value)s” could be %(first)s or %(second)s. Write it in digits alone.")
            raise Refusal(message, value=text, first=fitting[1], second=fitting[0])
        return fitting[0]

    return read


def metres(text: str) -> float:
    """Return a height, in which a comma before three digits marks the thousands."""
    grouped = None if "." in text else read_grouped_number(text)
    return number(text) if grouped is None else float(grouped)


def one_of(allowed: Iterable[str]) -> Callable[[str], str]:
    def read(text: str) -> str:
        if text not in allowed:
            raise Refusal(
                N_("“%(value)s” is not one of: %(allowed)s."), value=text, allowed=", ".join(allowed)
            )
        return text

    return read
