"""Put odds into words. They are given in tenths, being no surer than that, and never as a certainty."""

from collections.abc import Callable, Sequence

from django.utils.translation import gettext

from calendar_app.wording.dates import spoken_date
from hijrical.engine.certainty import WORTH_NAMING, other_day
from hijrical.engine.methods.committees.odds import Candidate


def in_ten(probability: float) -> str:
    if 1 - probability < WORTH_NAMING:
        return gettext("over 9 in 10")
    return gettext("about %(count)s in 10") % {"count": min(max(round(10 * probability), 1), 9)}


def odds_of(day: int, candidates: Sequence[Candidate]) -> str:
    """Return the odds of the day that is shown, or an empty string if it is the only candidate."""
    return in_ten(dict(candidates).get(day, 0)) if len(candidates) > 1 else ""


def odds_sentence(day: int, candidates: Sequence[Candidate], name: Callable[[int], str] = spoken_date) -> str:
    """Return a sentence that names both likely days, or an empty string if only one is likely.

    It has no tense, so that a feed's text is the same before and after the day.
    """
    if (other := other_day(day, candidates)) is None:
        return ""
    slots = {"day": name(day), "odds": odds_of(day, candidates), "other": name(other)}
    return gettext("Most likely %(day)s (%(odds)s); otherwise %(other)s.") % slots
