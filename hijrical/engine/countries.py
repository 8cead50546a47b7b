"""Which methods each country follows, and how well we know it. The table is model-compiled."""

from dataclasses import dataclass
from enum import StrEnum


class Evidence(StrEnum):
    RECORD = "record"  # we hold the authority's own dates, or it publishes a rule
    SOME = "some"  # the method gave most of the country's known feast days
    CUSTOM = "custom"  # by repute only
    NONE = "none"


@dataclass(frozen=True)
class Practice:
    method_ids: tuple[str, ...]  # the commonest first; the evidence is for that one
    evidence: Evidence
    agreed: int = 0  # of so many known feast days
    known: int = 0


UNKNOWN = Practice(("umm-al-qura",), Evidence.NONE)  # what most phones show

# Methods, and the countries that follow them.
_ON_RECORD = {
    "afghanistan": "AF",
    "australia-sighting saudi-sighting": "AU",
    "bangladesh": "BD",
    "diyanet": "TR",
    "fcna north-america-chc chicago-hilal": "US",
    "fcna toronto-hilal": "CA",
    "gambia saudi-sighting": "GM",
    "ghana": "GH",
    "guyana": "GY",
    "indonesia khgt nahdlatul-ulama": "ID",
    "iran": "IR",
    "japan": "JP",
    "jordan": "JO",
    "kenya saudi-sighting": "KE",
    "malawi": "MW",
    "malaysia": "MY",
    "mauritania": "MR",
    "morocco": "MA",
    "new-zealand": "NZ",
    "nigeria": "NG",
    "oman": "OM",
    "pakistan": "PK",
    "senegal saudi-sighting": "SN",
    "singapore": "SG",
    "south-africa": "ZA",
    "sri-lanka": "LK",
    "trinidad": "TT",
    "umm-al-qura saudi-sighting": "SA",
    "zanzibar saudi-sighting": "TZ",
}
_ON_FEAST_DAYS = {
    "chance": "MM:6/6 MU:9/10",
    "diyanet": "AL:18/18 AZ:20/25 KG:21/25 KZ:12/12 ME:14/20 MK:22/22 TJ:19/23 TM:17/23 UZ:21/25",
    "egypt": "EG:14/17",
    "india": "IN:23/25 NP:23/24",
    "malaysia": "BN:32/36",
    "saudi-sighting": (
        "AE:21/22 BF:14/19 BI:17/22 CF:16/22 CM:18/24 ET:15/16 GA:16/22 GW:6/6 KW:16/16 QA:21/26 "
        "SD:12/14 SL:11/14 SS:10/14 SY:12/15 TG:24/31 YE:16/16 "
    ),
    "saudi-sighting sistani": "BH:18/18 LB:19/25",
}
_BY_REPUTE = {
    "diyanet": "AT BA BG IE NO RU TN XK",
    "diyanet saudi-sighting": "BE CH DE DK FR SE",
    "diyanet saudi-sighting netherlands-hilal": "NL",
    "malaysia": "PH TH",
    "saudi-sighting": "DJ DZ ER IL LY MV PS SO TD UG",
    "saudi-sighting morocco": "ES IT",
    "saudi-sighting sistani": "IQ",
    "saudi-sighting uk-wifaq uk-new-crescent": "GB",
}

PRACTICES: dict[str, Practice] = {
    entry[:2]: Practice(tuple(methods.split()), evidence, *map(int, filter(None, entry[3:].split("/"))))
    for evidence, table in (
        (Evidence.RECORD, _ON_RECORD),
        (Evidence.SOME, _ON_FEAST_DAYS),
        (Evidence.CUSTOM, _BY_REPUTE),
    )
    for methods, entries in table.items()
    for entry in entries.split()
}


def practice_in(country: str) -> Practice:
    return PRACTICES.get(country, UNKNOWN)
