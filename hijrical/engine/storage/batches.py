"""Computing a place's months and some of its evenings in one go."""

from collections.abc import Collection

from hijrical.engine.calendar import Calendar
from hijrical.engine.methods.method import Method
from hijrical.engine.place import Place
from hijrical.engine.sky import recent
from hijrical.engine.storage.results import stored_years


def compute_months_with_evenings(
    method: Method, place: Place, span: range, evenings: Collection[int]
) -> None:
    """Store the months that touch `span`. If that needs the place's sky, compute `evenings` along with it.

    The sky costs about a millisecond a call, however few evenings are asked for. So a caller who is
    about to want both saves a tenth of a month page's time by saying so.
    """
    recent.expect(place.rounded(), evenings)
    try:
        Calendar(method, place, stored_years).months_touching(span)
    finally:
        recent.expect(place.rounded(), ())
