"""The registry of methods. Every page, route and feed offers what is listed here."""

from hijrical.engine.criteria import CRITERIA
from hijrical.engine.criteria.criterion import Criterion
from hijrical.engine.methods import arithmetic, umm_al_qura
from hijrical.engine.methods.method import Kind, Method
from hijrical.engine.methods.rules import AtSunset, Chained


def _at_the_readers_place(criterion: Criterion) -> Method:
    return Chained(
        id=criterion.id,
        name=criterion.name,
        kind=Kind.LOCAL,
        description=criterion.description,
        citation=criterion.source,
        rule=AtSunset(criterion.month_checks or criterion.checks),
    )


METHODS: dict[str, Method] = {
    method.id: method
    for method in (
        arithmetic.CIVIL,
        arithmetic.TBLA,
        arithmetic.BOHRA,
        umm_al_qura.UMM_AL_QURA,
        umm_al_qura.UMM_AL_QURA_RULE,
        *map(_at_the_readers_place, CRITERIA.values()),
    )
}
DEFAULT_METHOD = arithmetic.CIVIL
