"""A `Location` is a position with the name and country that a reader knows it by."""

from dataclasses import dataclass

from hijrical.engine import place
from hijrical.engine.territories import territory_at


@dataclass(frozen=True)
class Location:
    name: str
    lat: float
    lon: float
    timezone: str  # an IANA name
    country: str = ""  # ISO 3166-1 alpha-2
    region: str = ""  # its name; in the US, the state's postal code
    id: int | None = None  # the GeoNames id; None for a bare position

    @property
    def territory(self) -> str:
        """Return the country's code, or a region's (IN-KL) if that region keeps a calendar of its own."""
        return territory_at(self.lat, self.lon, self.country)


@dataclass(frozen=True)
class Match:
    """A match is a place that a search found, and how it was found."""

    location: Location
    is_near: bool = False  # it only resembles the text, so it is a suggestion and not an answer
    district: str = ""  # the text named this district, and the place is its chief town


MAKKAH = Location("Makkah", place.MAKKAH.lat, place.MAKKAH.lon, place.MAKKAH.timezone, "SA", id=104515)
