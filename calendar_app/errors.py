"""Refusals that are not the reader's fault, and will pass."""

from django.http import HttpResponse

from hijrical.engine.text import Refusal


class TryLater(Refusal):
    status = 503
    seconds = 30


def with_status_of(refusal: Refusal, response: HttpResponse) -> HttpResponse:
    response.status_code = 400
    if isinstance(refusal, TryLater):
        response.status_code, response["Retry-After"] = refusal.status, str(refusal.seconds)
    return response
