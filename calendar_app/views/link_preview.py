"""What a page's head needs to tell chats and search engines where the page is, and in which language."""

from functools import cache

from babel.core import get_global, parse_locale
from django.core.exceptions import DisallowedHost
from django.http import HttpRequest, QueryDict


def origin_of(request: HttpRequest) -> str:
    """Return the site's scheme and host, or an empty string on the page that refuses a wrong host."""
    try:
        return f"{request.scheme}://{request.get_host()}"
    except DisallowedHost:
        return ""


def canonical_query(query: QueryDict) -> str | None:
    """Return a URL's query, with its "?", if the sitemap could list it: empty, or a language alone."""
    if set(query) - {"lang"}:
        return None
    return f"?lang={language}" if (language := query.get("lang", "").strip()) else ""


@cache
def open_graph_locale(language: str) -> str:
    """Return a language with its likeliest territory, such as "ha_NG", since Open Graph needs both."""
    territory = parse_locale(get_global("likely_subtags")[language])[1]
    return f"{language}_{territory}"
