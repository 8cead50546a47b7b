"""Django looks for models here. Each lives beside the code that uses it."""

from calendar_app.announcements.models import Announcement, Authority, Change, Permit  # noqa: F401
from calendar_app.announcements.revisions import Revision  # noqa: F401
from calendar_app.places.geocoder_store import AddressSearch, GeocoderTurn, GeocoderUse  # noqa: F401
