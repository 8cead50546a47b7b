"""Kept so that released imports still work. The methods are in `printed_table` and `makkah_rule`."""

from hijrical.engine.methods.committees.committee import SAUDI_SIGHTING
from hijrical.engine.methods.makkah_rule import CURRENT_RULE, KAABA, UMM_AL_QURA_RULE
from hijrical.engine.methods.printed_table import UMM_AL_QURA, PrintedTable

__all__ = ["CURRENT_RULE", "KAABA", "SAUDI_SIGHTING", "UMM_AL_QURA", "UMM_AL_QURA_RULE", "PrintedTable"]
