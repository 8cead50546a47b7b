"""Kept so that released imports still work. The methods are in `calculated` and `committees`."""

from hijrical.engine.methods.calculated import *  # noqa: F403
from hijrical.engine.methods.committees.committee import COMMITTEES

MOROCCO, PAKISTAN = COMMITTEES["morocco"], COMMITTEES["pakistan"]
