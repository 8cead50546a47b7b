"""Who sent a request."""

import ipaddress
from collections.abc import Mapping
from typing import Any

from django.conf import settings
from django.http import HttpRequest

_UNKNOWN = "0.0.0.0"


def address_in(environ: Mapping[str, Any]) -> str:
    """Only what our own proxies added to X-Forwarded-For is believed."""
    hops = [*filter(None, environ.get("HTTP_X_FORWARDED_FOR", "").split(",")), environ.get("REMOTE_ADDR", "")]
    try:
        address = ipaddress.ip_address(hops[max(len(hops) - 1 - settings.PROXY_COUNT, 0)].strip())
    except ValueError:
        return _UNKNOWN
    if isinstance(address, ipaddress.IPv6Address):
        # One household has a whole /64.
        return str(address.ipv4_mapped or ipaddress.IPv6Address(int(address) >> 64 << 64))
    return str(address)


def address_of(request: HttpRequest) -> str:
    return address_in(request.META)
