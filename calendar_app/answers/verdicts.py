"""Put a criterion's verdict on one evening into words."""

from dataclasses import dataclass

from django.utils.translation import gettext

from calendar_app.wording.methods import zone_name
from calendar_app.wording.phrases import say, sentence
from hijrical.engine.criteria.criterion import MET_OR_NOT, Criterion
from hijrical.engine.sky.evenings import Evenings
from hijrical.engine.text import Phrase


@dataclass(frozen=True)
class Verdict:
    criterion: Criterion
    is_met: bool
    zone: str  # empty where it would only repeat `is_met`
    figures: str
    further: str


def verdict(criterion: Criterion, evening: Evenings) -> Verdict:
    """Return a criterion's verdict on a single evening, which must have a crescent."""
    judged = criterion.judge(evening)
    zone_index = judged.zone_index[0]
    extras = tuple(
        Phrase(quantity.clause, value=quantity.figure(value))
        for quantity, value in criterion.extras_of_one(evening).items()
    )
    further = [sentence(say(extras))] if extras else []
    # The best zone gets no warning: an obvious crescent is outside the data too, but nobody doubts it.
    if extras and zone_index > 0 and criterion.caveat and criterion.caveat(evening)[0]:
        further.append(gettext("This evening lies outside the measurements behind the model."))
    if criterion.note:
        further.append(gettext(criterion.note))
    return Verdict(
        criterion,
        bool(judged.visible[0]),
        "" if criterion.zones is MET_OR_NOT else sentence(zone_name(criterion.zones[zone_index])),
        sentence(say(tuple(check.phrase(0) for check in judged.checks))),
        " ".join(further),
    )
