"""The methods that the site offers, and which of them to put forward."""

from collections.abc import Mapping

from hijrical.engine.methods import METHODS
from hijrical.engine.methods.arithmetic import BOHRA, TABULAR_FAMILY
from hijrical.engine.methods.method import Kind, Method
from hijrical.engine.text import N_, Refusal

# The authorities that whoever runs the site has added, by id.
Communities = Mapping[str, Method]

# The first of each is the one most followed there.
_BY_COUNTRY = {
    "SA": ("umm-al-qura", "saudi-sighting"),
    **dict.fromkeys(("AE", "BH", "KW", "QA"), ("saudi-sighting",)),
    **dict.fromkeys(("US", "CA"), ("fcna",)),
    "EG": ("egypt",),
    "ID": ("indonesia", "khgt"),
    "MA": ("morocco",),
    "MY": ("malaysia",),
    "PK": ("pakistan",),
    "SG": ("singapore",),
    "TR": ("diyanet",),
}
_EVERYWHERE = ("umm-al-qura", "yallop", "diyanet", "chance", "civil", "khgt")
_LISTED = [method for method in METHODS.values() if method not in TABULAR_FAMILY[1:]]


def method_named(method_id: str, communities: Communities) -> Method:
    if method := communities.get(method_id) or METHODS.get(method_id):
        return method
    raise Refusal(
        N_("There is no method “%(value)s”. The methods are: %(allowed)s."),
        value=method_id,
        allowed=", ".join([*(method.id for method in offered(communities)), "tabular-…"]),
    )


def offered(communities: Communities) -> list[Method]:
    """Every method, with the first of the tabular family standing for all seventy."""
    return [*communities.values(), *_LISTED]


def takes_announcements(method: Method) -> bool:
    """Nobody announces for a formula, or for every reader's own horizon."""
    return method.kind not in (Kind.LOCAL, Kind.ARITHMETIC) or method is BOHRA


def announcers(communities: Communities) -> list[Method]:
    return list(filter(takes_announcements, offered(communities)))


def followed_in(country: str) -> list[Method]:
    return [METHODS[method_id] for method_id in _BY_COUNTRY.get(country, ())]


def main_methods(chosen: Method, country: str) -> list[Method]:
    """The few that are worth holding against the reader's own."""
    ranked = dict.fromkeys([chosen, *followed_in(country), *(METHODS[each] for each in _EVERYWHERE)])
    return list(ranked)[: len(_EVERYWHERE)]
