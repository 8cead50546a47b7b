"""Reading query parameters one by one, so that each refusal can be shown beside its field."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import TypeVar

from django.http import QueryDict

from calendar_app.places.coordinates import read_number
from calendar_app.statuses import TryLater
from hijrical.engine.text import N_, Phrase, Refusal

T = TypeVar("T")

LONGEST_TEXT = 200


class BadField(Refusal):
    def __init__(self, name: str, phrase: Phrase) -> None:
        super().__init__(phrase.template, **phrase.values)
        self.name = name


@contextmanager
def blaming(name: str) -> Iterator[None]:
    """Pin any refusal inside on the field `name`."""
    try:
        yield
    except (BadField, TryLater):
        raise
    except Refusal as refusal:
        raise BadField(name, refusal.phrase) from refusal


def optional(params: Mapping[str, str], name: str, read: Callable[[str], T]) -> T | None:
    """The parameter as `read` understands it. A blank one is absent, since forms send those."""
    text = params.get(name, "").strip()
    with blaming(name):
        if len(text) > LONGEST_TEXT:
            raise Refusal(
                N_("“%(name)s” has %(count)s characters; the most is %(most)s."),
                name=name,
                count=len(text),
                most=LONGEST_TEXT,
            )
        return read(text) if text else None


def required(params: Mapping[str, str], name: str, read: Callable[[str], T], example: str) -> T:
    value = optional(params, name, read)
    if value is None:
        raise BadField(
            name, Phrase(N_("“%(name)s” is missing. Example: %(example)s"), name=name, example=example)
        )
    return value


def repeated(params: QueryDict, name: str, read: Callable[[str], T], most: int) -> list[T]:
    texts = params.getlist(name)
    if len(texts) > most:
        message = N_("“%(name)s” is given %(count)s times; the most is %(most)s.")
        raise BadField(name, Phrase(message, name=name, count=len(texts), most=most))
    return [value for text in texts if (value := optional({name: text}, name, read)) is not None]


def flag(text: str) -> bool:
    return one_of(("1", "0", "true", "false", "on", "off"))(text.lower()) in ("1", "true", "on")


def number(text: str) -> float:
    value = read_number(text)
    if value is None:
        raise Refusal(N_("“%(value)s” is not a number."), value=text)
    return value


def whole_number(low: int, high: int) -> Callable[[str], int]:
    def read(text: str) -> int:
        value = read_number(text)
        if value is None or not low <= value <= high or not value.is_integer():
            raise Refusal(
                N_("“%(value)s” is not a whole number from %(low)s to %(high)s."),
                value=text,
                low=low,
                high=high,
            )
        return int(value)

    return read


def one_of(allowed: Iterable[str]) -> Callable[[str], str]:
    def read(text: str) -> str:
        if text not in allowed:
            raise Refusal(
                N_("“%(value)s” is not one of: %(allowed)s."), value=text, allowed=", ".join(allowed)
            )
        return text

    return read
