"""Print pip constraints that hold each dependency at the lowest version that pyproject.toml allows.

Test tools keep their versions from constraints.txt, and pip chooses the indirect dependencies. Each lower
bound is pinned exactly, so that one that cannot be installed fails. Otherwise pip would silently go higher.
"""

import tomllib
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parent.parent


def lowest_constraints(pyproject: str, constraints: str) -> list[str]:
    project = tomllib.loads(pyproject)["project"]
    lines = [line.partition("#")[0].strip() for line in constraints.splitlines()]
    tools = {canonicalize_name(Requirement(each).name) for each in project["optional-dependencies"]["dev"]}
    pinned = {
        canonicalize_name(pin.name): str(pin.specifier) for pin in map(Requirement, filter(None, lines))
    }
    pins = {name: pin for name, pin in pinned.items() if name in tools}
    for needed in map(Requirement, project["dependencies"] + project["optional-dependencies"]["postgres"]):
        bounds = [bound.version for bound in needed.specifier if bound.operator == ">="]
        if len(bounds) != 1:
            raise SystemExit(f"pyproject.toml: {needed} needs one lower bound, written with >=.")
        pins[canonicalize_name(needed.name)] = f"=={bounds[0]}"
    return [name + pin for name, pin in sorted(pins.items())]


if __name__ == "__main__":
    texts = [(ROOT / name).read_text("utf-8") for name in ("pyproject.toml", "constraints.txt")]
    print("\n".join(lowest_constraints(*texts)))
