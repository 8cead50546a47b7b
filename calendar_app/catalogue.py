"""The methods that the site offers, and which of them to put forward."""

from hijrical.engine.methods import METHODS
from hijrical.engine.methods.method import Kind, Method
from hijrical.engine.text import N_, Refusal

_MAIN = ("umm-al-qura", "yallop", "odeh", "chance", "civil")


def method_named(method_id: str) -> Method:
    if method_id not in METHODS:
        raise Refusal(
            N_("There is no method “%(value)s”. The methods are: %(allowed)s."),
            value=method_id,
            allowed=", ".join(METHODS),
        )
    return METHODS[method_id]


def by_kind() -> dict[Kind, list[Method]]:
    return {kind: found for kind in Kind if (found := [m for m in METHODS.values() if m.kind is kind])}


def main_methods(chosen: Method) -> list[Method]:
    """The few that are worth holding against the reader's own."""
    return list(dict.fromkeys([chosen, *(METHODS[method_id] for method_id in _MAIN)]))


def offered() -> list[Method]:
    return list(METHODS.values())
