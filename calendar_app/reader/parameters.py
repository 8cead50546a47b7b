"""Declare a route's parameters with their types. They read numbers as people type them."""

from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any, ClassVar, Generic, TypeVar, cast, overload

from django.http import QueryDict
from django.utils.translation import gettext

from calendar_app.errors import TryLater
from calendar_app.places.coordinates import read_grouped_number, read_number
from hijrical.engine.text import N_, Phrase, Refusal

LONGEST_TEXT = 200
LONGEST_QUERY = 16_000
LABELS: dict[str, Any] = {}  # of every route's parameters, by name
_MOST_NAMED, _LONGEST_NAME = 10, 40  # of the parameters that were not understood

T = TypeVar("T")
Choice = TypeVar("Choice", bound=str)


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


@dataclass(frozen=True)
class Typed(Generic[T]):
    """A function that reads a parameter's text, with the JSON Schema that describes it to programs."""

    read: Callable[[str], T]
    schema: dict[str, Any]

    def __call__(self, text: str) -> T:
        return self.read(text)


@dataclass
class Parameter:
    """One parameter of a `Query`. A blank value counts as absent, since browsers send empty fields."""

    read: Callable[[str], Any]
    default: Any = None
    example: str = ""  # of a required one
    most: int = 0  # how often it may be given, if its value is a list
    about: str = ""  # for the API's description, which leaves out a parameter that has none
    label: Any = ""  # beside its field, on the page that refuses it
    longest: Callable[[str], int] = lambda text: LONGEST_TEXT
    name: str = ""

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name.removesuffix("_")  # as in `from_`
        if self.label:
            LABELS[self.name] = self.label

    def value_in(self, query: QueryDict) -> Any:
        if not self.most:
            return self._value_of(query.get(self.name, ""))
        texts = query.getlist(self.name)
        if len(texts) > self.most:
            message = N_("“%(name)s” is given %(count)s times; the most is %(most)s.")
            raise BadField(self.name, Phrase(message, name=self.name, count=len(texts), most=self.most))
        return [found for found in map(self._value_of, texts) if found is not None]

    def _value_of(self, text: str) -> Any:
        if not (text := text.strip()):
            if self.example:
                raise missing(self.name, self.example)
            return self.default
        with blaming(self.name):
            if len(text) > (most := self.longest(text)):
                message = N_("“%(name)s” has %(count)s characters; the most is %(most)s.")
                raise Refusal(message, name=self.name, count=len(text), most=most)
            return self.read(text)

    def description(self) -> dict[str, Any]:
        """Return the parameter as OpenAPI describes one."""
        schema = self.read.schema if isinstance(self.read, Typed) else {"type": "string"}
        if self.most:
            schema = {"type": "array", "items": schema, "maxItems": self.most}
        elif self.default is not None:
            schema = schema | {"default": self.default}
        place = {"in": "query", "name": self.name, "required": bool(self.example)}
        return place | {"description": self.about, "schema": schema}


# Like `dataclasses.field`, these three are typed as the value that an instance of the class will hold.
@overload
def optional(read: Callable[[str], T], /, **details: Any) -> T | None: ...
@overload
def optional(read: Callable[[str], T], default: T, /, **details: Any) -> T: ...
def optional(read: Callable[[str], T], default: T | None = None, /, **details: Any) -> T | None:
    return cast(T, Parameter(read, default, **details))


def required(read: Callable[[str], T], example: str, **details: Any) -> T:
    return cast(T, Parameter(read, example=example, **details))


def repeated(read: Callable[[str], T], most: int, **details: Any) -> list[T]:
    return cast(list[T], Parameter(read, most=most, **details))


def as_typed() -> str:
    """Declare text of any length, for a page that checks it later and refuses it beside its own field."""
    return optional(str, "", longest=len)


class Query:
    """A subclass declares parameters, and an instance holds their values. A bad one raises `BadField`."""

    parameters: ClassVar[dict[str, Parameter]] = {}

    def __init_subclass__(cls) -> None:
        own = {name: each for name, each in vars(cls).items() if isinstance(each, Parameter)}
        cls.parameters = cls.parameters | own

    def __init__(self, query: QueryDict) -> None:
        for name, parameter in self.parameters.items():
            setattr(self, name, parameter.value_in(query))


def missing(name: str, example: str) -> BadField:
    return BadField(
        name, Phrase(N_("“%(name)s” is missing. Example: %(example)s"), name=name, example=example)
    )


def _read_flag(text: str) -> bool:
    return one_of(("1", "0", "true", "false", "on", "off"))(text.lower()) in ("1", "true", "on")


def _read_number(text: str) -> float:
    value = read_number(text)
    if value is None:
        raise Refusal(N_("“%(value)s” is not a number."), value=text)
    return value


def _read_metres(text: str) -> float:
    """Return a height, in which a comma before three digits marks the thousands."""
    grouped = None if "." in text else read_grouped_number(text)
    return _read_number(text) if grouped is None else float(grouped)


flag = Typed(_read_flag, {"type": "boolean"})
number = Typed(_read_number, {"type": "number"})
metres = Typed(_read_metres, {"type": "number"})


def whole_number(low: int, high: int) -> Typed[int]:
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

    return Typed(read, {"type": "integer", "minimum": low, "maximum": high})


def one_of(allowed: Iterable[Choice]) -> Typed[Choice]:
    """Return the type of a parameter that takes one of some texts, or of the members of a `StrEnum`."""
    by_text = {str(each): each for each in allowed}

    def read(text: str) -> Choice:
        if text not in by_text:
            message = N_("“%(value)s” is not one of: %(allowed)s.")
            raise Refusal(message, value=text, allowed=", ".join(by_text))
        return by_text[text]

    return Typed(read, {"type": "string", "enum": list(by_text)})


def not_understood(query: QueryDict, known: Collection[str], harmless: Collection[str] = ()) -> list[str]:
    """Return a sentence for each unknown parameter, with the known name that it resembles.

    None is refused, since a program may send anything. Those in `harmless` are passed over, but never
    suggested.
    """
    notes = []
    for name in [name for name in query if name not in known and name not in harmless][:_MOST_NAMED]:
        shown = "".join(filter(str.isprintable, name[:_LONGEST_NAME]))
        said = [gettext("The parameter “%(name)s” was not understood, and had no effect.") % {"name": shown}]
        if meant := _resembling(shown.lower(), known):
            said.append(gettext("Did you mean “%(name)s”?") % {"name": meant})
        notes.append(" ".join(said))
    return notes


def _resembling(name: str, known: Collection[str]) -> str | None:
    beginnings = [
        each for each in sorted(known) if len(each) > 2 and name.startswith(each)
    ]  # as in "latitude"
    return next(iter(get_close_matches(name, known, 1, 0.75) or beginnings), None)
