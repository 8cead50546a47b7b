"""A place as a reader knows it: by name."""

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
    id: int | None = None  # GeoNames

    @property
    def territory(self) -> str:
        """The country's code, or a region's (IN-KL) where that keeps a calendar of its own."""
        return territory_at(self.lat, self.lon, self.country)


MAKKAH = Location("Makkah", place.MAKKAH.lat, place.MAKKAH.lon, place.MAKKAH.timezone, "SA", id=104515)
