"""Print pip constraints that hold each dependency at the lowest version that pyproject.toml allows.

Test tools, and what the dependencies themselves need, stay as in constraints.txt. Each bound is pinned
exactly, so one that cannot be installed fails, where a resolver would move up in silence.
"""

import tomllib
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parent.parent


def lowest_constraints(pyproject: str, constraints: str) -> list[str]:
    project = tomllib.loads(pyproject)["project"]
    lines = [line.partition("#")[0].strip() for line in constraints.splitlines()]
    pins = {
        str(canonicalize_name(pin.name)): str(pin.specifier) for pin in map(Requirement, filter(None, lines))
    }
    for needed in map(Requirement, project["dependencies"] + project["optional-dependencies"]["postgres"]):
        bounds = [bound.version for bound in needed.specifier if bound.operator == ">="]
        if len(bounds) != 1:
            raise SystemExit(f"pyproject.toml: {needed} needs one lower bound, written with >=.")
        pins[canonicalize_name(needed.name)] = f"=={bounds[0]}"
    del pins["psycopg-binary"]  # psycopg asks for the one of its own version
    return [name + pin for name, pin in sorted(pins.items())]


if __name__ == "__main__":
    texts = [(ROOT / name).read_text("utf-8") for name in ("pyproject.toml", "constraints.txt")]
    print("\n".join(lowest_constraints(*texts)))
