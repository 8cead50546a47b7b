"""Hijri dates, committees' odds and the new crescent, for Python programs. See docs/python.md.

This package is also the Django project: its settings, URLs, WSGI entry point and command.
"""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from hijrical.library import (
        Calendar,
        Candidate,
        DoubtfulDate,
        Evening,
        Event,
        FastingTimes,
        HijriDate,
        Month,
        calendar,
        evening,
        methods,
    )

__all__ = [
    "Calendar",
    "Candidate",
    "DoubtfulDate",
    "Evening",
    "Event",
    "FastingTimes",
    "HijriDate",
    "Month",
    "calendar",
    "evening",
    "methods",
]


def __getattr__(name: str) -> Any:
    """Import the engine on first use, so that `import hijrical` is instant."""
    if name not in __all__:
        raise AttributeError(f"module 'hijrical' has no attribute {name!r}")
    from hijrical import library

    return getattr(library, name)


def __dir__() -> list[str]:
    return sorted([*globals(), *__all__])
