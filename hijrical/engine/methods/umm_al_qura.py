"""The Saudi Supreme Court's calendar, which is Umm al-Qura's until the court announces a month."""

from dataclasses import replace

from hijrical.engine.methods.committees.committee import FORECASTS
from hijrical.engine.methods.printed_table import (
    CURRENT_RULE,
    KAABA,
    UMM_AL_QURA,
    UMM_AL_QURA_RULE,
    PrintedTable,
)
from hijrical.engine.text import N_

# The printed table's names are exported here too, so that released imports still work.
__all__ = ["CURRENT_RULE", "KAABA", "SAUDI_SIGHTING", "UMM_AL_QURA", "UMM_AL_QURA_RULE", "PrintedTable"]

SAUDI_SIGHTING = replace(
    UMM_AL_QURA,
    id="saudi-sighting",
    name=N_("Saudi Arabia (sighting)"),
    description=N_(
        "Saudi Arabia’s Supreme Court announces Ramadan, the Eids and the Hajj after hearing witnesses, and "
        "many other countries follow it. Until a date is announced, this is a forecast: the Umm al-Qura "
        "calendar."
    ),
    is_forecast=True,
    forecast=FORECASTS["saudi-sighting"],
)
