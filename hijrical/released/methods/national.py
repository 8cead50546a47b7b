"""Kept so that released imports still work. The methods are in `calculated` and `committees`."""

from hijrical.engine.methods.calculated import (
    ANKARA,
    DIYANET,
    EGYPT,
    FCNA,
    INDONESIA,
    MABIMS_FIRST_USE,
    MALAYSIA,
    SINGAPORE,
)
from hijrical.engine.methods.committees.committee import COMMITTEES

__all__ = [
    "ANKARA",
    "DIYANET",
    "EGYPT",
    "FCNA",
    "INDONESIA",
    "MABIMS_FIRST_USE",
    "MALAYSIA",
    "MOROCCO",
    "PAKISTAN",
    "SINGAPORE",
]

MOROCCO, PAKISTAN = COMMITTEES["morocco"], COMMITTEES["pakistan"]
