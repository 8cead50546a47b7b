"""Report temporary failures, which are not the reader's fault, and give each refusal its HTTP status."""

from django.http import HttpResponse

from hijrical.engine.text import Refusal


class TryLater(Refusal):
    """The request is valid but cannot be answered now. The client may retry after `seconds`."""

    status = 503
    seconds = 30


def with_status_of(refusal: Refusal, response: HttpResponse) -> HttpResponse:
    """Return the response with status 400, or with a `TryLater`'s own status and `Retry-After`."""
    response.status_code = 400
    if isinstance(refusal, TryLater):
        response.status_code, response["Retry-After"] = refusal.status, str(refusal.seconds)
    return response
