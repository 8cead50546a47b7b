"""The extra figures that both physical models report."""

from hijrical.engine.criteria.checks import Quantity
from hijrical.engine.text import MINUTES, N_, PERCENT

PROBABILITY = Quantity(
    "probability", N_("the chance of seeing it in a cloudless sky is %(value)s"), PERCENT, 0, scale=100
)
BEST_MINUTE = Quantity("best_minute", N_("the best time to look is %(value)s after sunset"), MINUTES, 0)
EXTINCTION = Quantity("extinction", N_("the air dims light by %(value)s magnitudes per air mass"), decimals=2)
