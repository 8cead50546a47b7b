"""The registry of visibility criteria. Each is also a method, at the reader's place."""

from hijrical.engine.criteria import chance, heuristic, odeh, yallop
from hijrical.engine.criteria.criterion import Criterion

CRITERIA: dict[str, Criterion] = {
    criterion.id: criterion
    for criterion in (chance.FITTED_CHANCE, yallop.YALLOP, odeh.ODEH, heuristic.HEURISTIC)
}
