"""The database's part in address search: whose turn it is, when to hold back, what was asked before.

Workers share these tables to keep within an address server's limits. Their rows can be thrown away.
"""

import time
from contextlib import suppress
from dataclasses import asdict
from datetime import UTC, datetime, timedelta

from django.db import Error, models, transaction
from django.db.models import F, Q
from django.db.models.functions import Now
from django.utils import timezone

from calendar_app.places.location import Location

# Over a second, so that requests delayed unequally on the way still arrive a second apart.
TURN_LENGTH = timedelta(seconds=1.1)
MAX_WAIT_SECONDS = 1.3
FIRST_PAUSE = timedelta(minutes=1)
MAX_DOUBLINGS = 6
# So that one absurd Retry-After does not end address search for good.
LONGEST_PAUSE = timedelta(days=7)
MAX_SEARCHES = 5000
KEPT_FOR = timedelta(days=30)
_POLL_SECONDS = 0.1


class GeocoderTurn(models.Model):
    """This table's single row records when any worker last took a turn to call the server."""

    taken_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"Turn taken at {self.taken_at}"


class GeocoderUse(models.Model):
    """A row counts one server's requests today, and says until when it must not be called."""

    server = models.CharField(max_length=64, primary_key=True)  # a digest of its URL
    day = models.DateField(null=True)  # in UTC
    requests_that_day = models.PositiveIntegerField(default=0)
    refusals_in_a_row = models.PositiveIntegerField(default=0)
    paused_until = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.server


class AddressSearch(models.Model):
    """A row caches the places that one search found, under a digest of the query."""

    digest = models.CharField(max_length=64, primary_key=True)
    locations = models.JSONField()
    fetched_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.digest


def take_turn() -> bool:
    """Wait briefly for the right to send one request. Without a working database nobody has it."""
    give_up_at = time.monotonic() + MAX_WAIT_SECONDS
    # The database's clock is the only one that all machines share. It can be set back, hence the future.
    is_free = Q(taken_at__lte=Now() - TURN_LENGTH) | Q(taken_at__gt=Now() + timedelta(minutes=1))
    try:
        GeocoderTurn.objects.get_or_create(pk=1, defaults={"taken_at": datetime(2000, 1, 1, tzinfo=UTC)})
        while True:
            is_last_try = time.monotonic() >= give_up_at  # read first, so that a slow try is not the last
            # One conditional UPDATE: of all who try at once, exactly one changes the row.
            if GeocoderTurn.objects.filter(is_free, pk=1).update(taken_at=Now()):
                return True
            if is_last_try:
                return False
            time.sleep(_POLL_SECONDS)
    except Error:
        return False


def is_paused(server: str) -> bool:
    with suppress(Error):  # `take_turn` and `count_request` refuse without a database
        return GeocoderUse.objects.filter(pk=server, paused_until__gt=Now()).exists()
    return False


def count_request(server: str, daily_ceiling: int | None) -> bool:
    """Count a request that is about to be sent, unless today's are used up. Database errors pass on."""
    today = datetime.now(UTC).date()
    GeocoderUse.objects.get_or_create(pk=server)
    use = GeocoderUse.objects.filter(pk=server)
    use.exclude(day=today).update(day=today, requests_that_day=0)
    if daily_ceiling is not None:
        use = use.filter(requests_that_day__lt=daily_ceiling)
    return bool(use.update(requests_that_day=F("requests_that_day") + 1))


def pause(server: str, seconds_asked_for: int | None) -> None:
    """Stop every worker for as long as the server asked, or else twice as long as after its last refusal."""
    use = GeocoderUse.objects.filter(pk=server)
    with suppress(Error, GeocoderUse.DoesNotExist):
        if seconds_asked_for:
            length = timedelta(seconds=min(seconds_asked_for, LONGEST_PAUSE.total_seconds()))
        else:
            length = FIRST_PAUSE * 2 ** min(use.get().refusals_in_a_row, MAX_DOUBLINGS)
        # A request that was already on its way must not shorten the pause.
        use.exclude(paused_until__gt=Now() + length).update(
            paused_until=Now() + length, refusals_in_a_row=F("refusals_in_a_row") + 1
        )


def forget_refusals(server: str) -> None:
    with suppress(Error):
        GeocoderUse.objects.filter(pk=server, refusals_in_a_row__gt=0).update(refusals_in_a_row=0)


def recall(digest: str) -> list[Location] | None:
    with suppress(Error):
        fresh = AddressSearch.objects.filter(fetched_at__gt=timezone.now() - KEPT_FOR)
        if search := fresh.filter(digest=digest).first():
            return [Location(**fields) for fields in search.locations]
    return None


def remember(digest: str, locations: list[Location]) -> None:
    now = timezone.now()
    with suppress(Error), transaction.atomic():
        AddressSearch(digest, [asdict(location) for location in locations], now).save()
        surplus = AddressSearch.objects.order_by("-fetched_at").values("digest")[MAX_SEARCHES:]
        AddressSearch.objects.filter(Q(fetched_at__lte=now - KEPT_FOR) | Q(digest__in=surplus)).delete()
