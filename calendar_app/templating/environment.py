"""Jinja's set-up. All that a template prints is escaped, unless it is `Markup`."""

from functools import cache, lru_cache
from typing import Any

from django.conf import settings
from django.templatetags.static import static
from django.utils.translation import get_language, get_language_bidi, gettext, ngettext
from django_htmx.jinja import htmx_script
from jinja2 import Environment, StrictUndefined
from markupsafe import Markup, escape

from calendar_app.reader.choices import Pairs
from calendar_app.templating.filters import FILTERS
from calendar_app.views.paths import url
from hijrical.styles import SHEETS


def environment(**options: Any) -> Environment:
    options["undefined"] = StrictUndefined  # a mistyped name is an error, and not a blank
    jinja = Environment(**options, extensions=["jinja2.ext.i18n"])
    jinja.filters |= FILTERS
    jinja.globals |= {
        "_": _gettext,
        "gettext": _gettext,
        "ngettext": ngettext,
        "get_language": get_language,
        "get_language_bidi": get_language_bidi,
        "hidden_fields": hidden_fields,
        "htmx_script": cache(htmx_script),
        "static": cache(static),
        "styles": cache(styles),
        "url": url,
    }
    return jinja


def _gettext(message: str) -> str:
    return _translated(message, get_language())


@lru_cache(maxsize=8192)
def _translated(message: str, _language: str) -> str:
    """Return a template's message from a cache, since a page has a hundred and Django's look-up is slow."""
    return gettext(message)


def styles() -> Markup:
    """Return the site's CSS inline, or while debugging as links, so that an edit needs no restart."""
    if not settings.DEBUG:
        return Markup(f"<style>{settings.INLINE_CSS}</style>")
    link = Markup('<link rel="stylesheet" href="{}" media="{}">')
    return Markup("").join(link.format(static(f"css/{name}.css"), media) for name, media in SHEETS.items())


def hidden_fields(pairs: Pairs, *left_out: str) -> Markup:
    return Markup(
        "".join(
            f'<input type="hidden" name="{escape(name)}" value="{escape(value)}">'
            for name, value in pairs
            if name not in left_out
        )
    )
