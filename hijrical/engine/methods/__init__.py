"""The methods, each of which says on which day a month starts.

`METHODS` and `DEFAULT_METHOD` come from `registry`. It loads the whole sky, so only when asked for.
"""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from hijrical.engine import RELEASED

if TYPE_CHECKING:
    from hijrical.engine.methods.registry import DEFAULT_METHOD, METHODS

__all__ = ["DEFAULT_METHOD", "METHODS"]
__path__.append(f"{RELEASED}/methods")


def __getattr__(name: str) -> Any:
    if name.startswith("_"):
        raise AttributeError(name)
    if find_spec(f"{__name__}.{name}"):
        return import_module(f"{__name__}.{name}")
    return getattr(import_module(f"{__name__}.registry"), name)


def __dir__() -> list[str]:
    return [*globals(), *dir(__getattr__("registry")), "national", "umm_al_qura"]
