"""Find the day on which the week starts in a country."""

from hijrical.engine.days import MONDAY, SATURDAY, SUNDAY

WEEK_STARTS = {"sat": SATURDAY, "sun": SUNDAY, "mon": MONDAY}

# From Unicode CLDR's week data.
_SATURDAY = "AF BH DJ DZ EG IQ IR JO KW LY OM QA SD SY"
_SUNDAY = (
    "AG AS BD BR BS BT BW BZ CA CO DM DO ET GT GU HK HN ID IL IN IS JM JP KE KH KR LA MH MM MO MT MV MX "
    "MZ NI NP PA PE PH PK PR PT PY SA SG SV TH TT TW UM US VE VI WS YE ZA ZW"
)
_BY_COUNTRY = dict.fromkeys(_SATURDAY.split(), SATURDAY) | dict.fromkeys(_SUNDAY.split(), SUNDAY)


def week_start_in(country: str) -> int:
    return _BY_COUNTRY.get(country, MONDAY)
