"""Finding every string that is marked for translation, with no need for gettext's programs."""

import ast
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from django.utils.translation.template import templatize

PROJECT = Path(__file__).resolve().parent.parent

# What each marking function's leading arguments are.
_MARKERS = {
    **dict.fromkeys(("N_", "_", "gettext", "gettext_lazy"), ("text",)),
    **dict.fromkeys(("pgettext", "pgettext_lazy"), ("context", "text")),
    "ngettext": ("text", "plural"),
}
_STRING = r"""u?(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
_TEMPLATE_CALL = re.compile(rf"\b[np]?gettext\({_STRING}(?:, {_STRING})*(?:, count)?\)")


@dataclass(frozen=True)
class Message:
    text: str
    context: str | None = None
    plural: str = ""


def marked_messages() -> dict[Message, list[str]]:
    """Each message, with the files that use it."""
    found: dict[Message, list[str]] = {}
    for pattern in ("templates/**/*.html", "calendar_app/**/*.py", "hijrical/**/*.py"):
        for path in sorted(PROJECT.glob(pattern)):
            source = path.read_text("utf-8")
            if path.suffix == ".html":
                source = "\n".join(_TEMPLATE_CALL.findall(templatize(source)))
            for message in dict.fromkeys(_messages_in(source)):
                found.setdefault(message, []).append(path.relative_to(PROJECT).as_posix())
    return found


def _messages_in(source: str) -> Iterator[Message]:
    calls = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        roles = _MARKERS.get(getattr(call.func, "id", ""), ())
        texts = [argument.value for argument in call.args[: len(roles)] if isinstance(argument, ast.Constant)]
        if roles and len(texts) == len(roles):
            yield Message(**dict(zip(roles, texts, strict=True)))
