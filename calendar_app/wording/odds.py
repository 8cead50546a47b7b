"""A committee's odds in words: in tenths, since they are no surer than that, and never as a certainty."""

from collections.abc import Callable, Sequence

from django.utils.translation import gettext

from calendar_app.wording.dates import spoken_date
from hijrical.engine.methods.committees.odds import Candidate


def in_ten(probability: float) -> str:
    if probability >= 0.95:
        return gettext("over 9 in 10")
    return gettext("about %(count)s in 10") % {"count": min(max(round(10 * probability), 1), 9)}


def odds_and_other(day: int, candidates: Sequence[Candidate]) -> tuple[str, int] | None:
    """The odds of the day that is shown, and the likeliest other day. None where there is no other."""
    others = [each.first_day for each in candidates if each.first_day != day]
    return (in_ten(dict(candidates).get(day, 0)), others[0]) if others else None


def odds_sentence(day: int, candidates: Sequence[Candidate], name: Callable[[int], str] = spoken_date) -> str:
    """With no tense, so that a feed's text is the same before and after the day."""
    if not (found := odds_and_other(day, candidates)):
        return ""
    slots = {"day": name(day), "odds": found[0], "other": name(found[1])}
    return gettext("Most likely %(day)s (%(odds)s); otherwise %(other)s.") % slots
