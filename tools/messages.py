"""Find every string that is marked for translation, without needing gettext's programs."""

import ast
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from django.utils.translation.template import templatize
from jinja2 import Environment
from jinja2.ext import extract_from_ast

PROJECT = Path(__file__).resolve().parent.parent

# For each function that marks a string, these are the `Message` fields that its first arguments fill.
_MARKERS = {
    **dict.fromkeys(("N_", "_", "gettext", "gettext_lazy"), ("text",)),
    **dict.fromkeys(("pgettext", "pgettext_lazy"), ("context", "text")),
    "ngettext": ("text", "plural"),
}
_JINJA = Environment(extensions=["jinja2.ext.i18n"])
_STRING = r"""u?(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
_TEMPLATE_CALL = re.compile(rf"\b[np]?gettext\({_STRING}(?:, {_STRING})*(?:, count)?\)")


@dataclass(frozen=True)
class Message:
    text: str
    context: str | None = None
    plural: str = ""


def marked_messages() -> dict[Message, list[str]]:
    """Return each marked message, with the files that use it."""
    found: dict[Message, list[str]] = {}
    for pattern, messages_in in (
        ("templates/**/*.html", _in_jinja),
        ("calendar_app/templates/**/*.html", _in_django_template),
        ("calendar_app/**/*.py", _in_python),
        ("hijrical/**/*.py", _in_python),
    ):
        for path in sorted(PROJECT.glob(pattern)):
            for message in dict.fromkeys(messages_in(path.read_text("utf-8"))):
                found.setdefault(message, []).append(path.relative_to(PROJECT).as_posix())
    return found


def _in_jinja(source: str) -> Iterator[Message]:
    for _line, function, texts in extract_from_ast(_JINJA.parse(source), babel_style=False):
        yield Message(**dict(zip(_MARKERS[function], texts, strict=True)))


def _in_django_template(source: str) -> Iterator[Message]:
    return _in_python("\n".join(_TEMPLATE_CALL.findall(templatize(source))))


def _in_python(source: str) -> Iterator[Message]:
    calls = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        roles = _MARKERS.get(getattr(call.func, "id", ""), ())
        texts = [argument.value for argument in call.args[: len(roles)] if isinstance(argument, ast.Constant)]
        if roles and len(texts) == len(roles):
            yield Message(**dict(zip(roles, texts, strict=True)))
