"""Django looks for models here. Each lives beside the code that uses it."""

from calendar_app.announcements.models import Announcement, Authority, Change, Permit
from calendar_app.announcements.revisions import Revision
from calendar_app.places.models import AddressSearch, GeocoderTurn, GeocoderUse

__all__ = [
    "AddressSearch",
    "Announcement",
    "Authority",
    "Change",
    "GeocoderTurn",
    "GeocoderUse",
    "Permit",
    "Revision",
]
