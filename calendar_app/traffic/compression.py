"""Compressing replies with gzip."""

import gzip

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.middleware.gzip import GZipMiddleware
from django.utils.cache import patch_vary_headers

# Django's level 6 takes a twelfth of a new month page's time. This takes half that, for 1.5 kB more.
_QUICK_LEVEL = 3


class CompressionMiddleware(GZipMiddleware):
    """Django's middleware, but quicker for pages that hold no secret and so need none of its padding."""

    def process_response(self, request: HttpRequest, response: HttpResponseBase) -> HttpResponseBase:
        is_page = response.get("Content-Type", "").startswith("text/html") and response.status_code == 200
        may_hold_a_secret = "no-store" in response.get("Cache-Control", "no-store")
        is_wanted = "gzip" in request.headers.get("Accept-Encoding", "")
        if is_page and is_wanted and not may_hold_a_secret and isinstance(response, HttpResponse):
            response.content = gzip.compress(response.content, _QUICK_LEVEL, mtime=0)
            response["Content-Encoding"], response["Content-Length"] = "gzip", str(len(response.content))
            if etag := response.get("ETag"):
                response["ETag"] = f"W/{etag.removeprefix('W/')}"
            patch_vary_headers(response, ["Accept-Encoding"])
        return super().process_response(request, response)
