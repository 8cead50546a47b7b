"""The registry of methods. Every page, route and feed offers what is listed here."""

from hijrical.engine.criteria import CRITERIA
from hijrical.engine.criteria.criterion import Criterion
from hijrical.engine.criteria.limits import MABIMS
from hijrical.engine.methods import arithmetic, calculated, worldwide
from hijrical.engine.methods.committees.committee import COMMITTEES, SAUDI_SIGHTING
from hijrical.engine.methods.committees.country_calendars import COUNTRY_CALENDARS
from hijrical.engine.methods.makkah_rule import UMM_AL_QURA_RULE
from hijrical.engine.methods.method import Kind, Method
from hijrical.engine.methods.printed_table import UMM_AL_QURA
from hijrical.engine.methods.rules import Chained
from hijrical.engine.methods.sunset_rule import AtSunset


def _at_the_readers_place(criterion: Criterion) -> Method:
    return Chained(
        id=criterion.id,
        name=criterion.name,
        kind=Kind.LOCAL,
        description=criterion.description,
        citation=criterion.source,
        first_use=calculated.MABIMS_FIRST_USE if criterion is MABIMS else None,
        rule=AtSunset(criterion.month_checks or criterion.checks),
    )


METHODS: dict[str, Method] = {
    method.id: method
    for method in (
        UMM_AL_QURA,
        SAUDI_SIGHTING,
        calculated.EGYPT,
        calculated.INDONESIA,
        calculated.MALAYSIA,
        COMMITTEES["morocco"],
        calculated.FCNA,
        COMMITTEES["pakistan"],
        calculated.SINGAPORE,
        calculated.DIYANET,
        UMM_AL_QURA_RULE,
        calculated.ANKARA,
        *COMMITTEES.values(),
        worldwide.KHGT,
        worldwide.ISTANBUL_1978,
        worldwide.MAKKAH_VIWA,
        worldwide.MAKKAH_CONJUNCTION,
        worldwide.CONJUNCTION_SUNSET,
        worldwide.CONJUNCTION,
        *map(_at_the_readers_place, CRITERIA.values()),
        arithmetic.CIVIL,
        arithmetic.TBLA,
        arithmetic.BOHRA,
        *arithmetic.EIGHT_YEAR,
        arithmetic.LINEAR,
        *arithmetic.TABULAR_FAMILY,
        *COUNTRY_CALENDARS.values(),
    )
}
DEFAULT_METHOD = arithmetic.CIVIL
