"""Time zone rules, read only from the `tzdata` package, because the host's own may be years older."""

from functools import cache
from importlib.resources import files
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError


@cache
def zone_names() -> frozenset[str]:
    return frozenset(files("tzdata").joinpath("zones").read_text("utf-8").split()) - {"Factory"}


@cache
def zone_named(name: str) -> ZoneInfo:
    if name not in zone_names():
        raise ZoneInfoNotFoundError(f"tzdata has no zone {name!r}")
    with files("tzdata").joinpath("zoneinfo", *name.split("/")).open("rb") as file:
        return ZoneInfo.from_file(file, key=name)
