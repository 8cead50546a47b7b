"""Any site's script may read the API, errors included. It never needs credentials."""

from django.http import HttpRequest, HttpResponse

from calendar_app.traffic.freshness import View

_PREFLIGHT = {
    "Access-Control-Allow-Methods": "GET, OPTIONS",
    "Access-Control-Allow-Headers": "*",
    "Access-Control-Max-Age": "86400",
}


def cors_middleware(get_response: View) -> View:
    def middleware(request: HttpRequest) -> HttpResponse:
        if not request.path.startswith("/api/"):
            return get_response(request)
        response = (
            HttpResponse(status=204, headers=_PREFLIGHT)
            if request.method == "OPTIONS"
            else get_response(request)
        )
        response["Access-Control-Allow-Origin"] = "*"
        response["Access-Control-Expose-Headers"] = "ETag, Retry-After"
        return response

    return middleware
