"""The database's part in address search: whose turn it is, and what has been asked before."""

import time
from contextlib import suppress
from dataclasses import asdict
from datetime import UTC, datetime, timedelta

from django.db import Error, transaction
from django.db.models import Q
from django.db.models.functions import Now
from django.utils import timezone

from calendar_app.places.location import Location
from calendar_app.places.models import AddressSearch, GeocoderTurn

# Over a second, so that requests delayed unequally on the way still arrive a second apart.
TURN_LENGTH = timedelta(seconds=1.1)
MAX_WAIT_SECONDS = 1.3
MAX_SEARCHES = 5000
KEPT_FOR = timedelta(days=30)
_POLL_SECONDS = 0.1


def take_turn() -> bool:
    """Wait briefly for the right to send one request. Without a working database nobody has it."""
    give_up_at = time.monotonic() + MAX_WAIT_SECONDS
    # The database's clock is the only one that all machines share. It can be set back, hence the future.
    is_free = Q(taken_at__lte=Now() - TURN_LENGTH) | Q(taken_at__gt=Now() + timedelta(minutes=1))
    try:
        GeocoderTurn.objects.get_or_create(pk=1, defaults={"taken_at": datetime(2000, 1, 1, tzinfo=UTC)})
        # One conditional UPDATE: of all who try at once, exactly one changes the row.
        while not GeocoderTurn.objects.filter(is_free, pk=1).update(taken_at=Now()):
            if time.monotonic() >= give_up_at:
                return False
            time.sleep(_POLL_SECONDS)
    except Error:
        return False
    return True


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
