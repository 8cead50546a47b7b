"""The registry of visibility criteria. Each is also a method, at the reader's place."""

from hijrical.engine.criteria import chance, curves, heuristic, limits, odeh, yallop
from hijrical.engine.criteria.criterion import Criterion
from hijrical.engine.criteria.physical import schaefer, segura

CRITERIA: dict[str, Criterion] = {
    criterion.id: criterion
    for criterion in (
        chance.FITTED_CHANCE,
        yallop.YALLOP,
        yallop.YALLOP_AIDED,
        odeh.ODEH,
        odeh.ODEH_AIDED,
        limits.MABIMS,
        curves.SAAO,
        schaefer.SCHAEFER,
        segura.SEGURA,
        curves.BRUIN,
        curves.INDIAN,
        curves.MAUNDER,
        curves.FOTHERINGHAM,
        limits.BABYLONIAN,
        limits.DANJON,
        limits.MOONSET,
        heuristic.HEURISTIC,
    )
}
SLOW_CRITERIA = (schaefer.SCHAEFER.id, segura.SEGURA.id)  # they model the sky minute by minute
