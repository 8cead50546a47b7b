"""Where today's answer fails to hold all that a release's did. Additions are no difference."""

import base64
import io

from PIL import Image


def differences(then, now, path=""):
    """Each as its path in the answer, and what happened there."""
    name = path.rpartition("/")[2]
    if isinstance(then, dict) and isinstance(now, dict):
        for key, value in then.items():
            if key in now:
                yield from differences(value, now[key], f"{path}/{key}")
            else:
                yield f"{path}/{key}", "is gone"
    elif name == "dates":
        yield from ((f"{path}/{date}", "is not shown") for date in then if not _is_shown(date, now))
    elif name == "nargs" and (then, now) == ("+", "*"):
        return  # what was required is optional
    elif name == "png":
        if _pixels(then) != _pixels(now):
            yield path, "has other pixels"
    elif not _is_kept(then, now):
        yield path, f"was {then!r}, and is {now!r}"


def _is_kept(then, now):
    if isinstance(then, float) and isinstance(now, float):
        return abs(then - now) < 1e-6  # NumPy's last digits vary with the processor
    if isinstance(then, list) and isinstance(now, list):
        rest = iter(now)
        return all(item in rest for item in then)
    if isinstance(then, str) and isinstance(now, str) and then.startswith("("):
        return _takes_the_same_calls(then.strip("()").split(), now.strip("()").split())
    return then == now


def _takes_the_same_calls(then, now):
    """Parameters as `surface` writes them: `:` before a keyword-only one, `=` after an optional one."""
    by_position = [[name.rstrip("=") for name in each if not name.startswith(":")] for each in (then, now)]
    kept = all(name in now or f"{name}=" in now for name in then)
    added_are_optional = all(name.endswith("=") for name in now if name not in then)
    return kept and added_are_optional and by_position[1][: len(by_position[0])] == by_position[0]


def _is_shown(date, shown):
    return date in shown or any(date in pair.split("=") for pair in shown)


def _pixels(png):
    image = Image.open(io.BytesIO(base64.b64decode(png)))
    return image.size, image.convert("RGB").tobytes()
