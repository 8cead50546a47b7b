"""Name methods, their kinds and criteria's zones in the reader's language."""

from django.utils.translation import gettext, gettext_lazy

from calendar_app.wording.phrases import say
from hijrical.engine.criteria.criterion import Zone
from hijrical.engine.methods.method import Kind, Method

KINDS = {
    Kind.COMMUNITY: gettext_lazy("Communities on this site"),
    Kind.NATIONAL: gettext_lazy("Countries and councils"),
    Kind.WORLDWIDE: gettext_lazy("Worldwide"),
    Kind.LOCAL: gettext_lazy("Sighting from my place"),
    Kind.ARITHMETIC: gettext_lazy("Arithmetic"),
}


def method_name(method: Method) -> str:
    return say(method.title)


def zone_name(zone: Zone) -> str:
    """Return what a zone means, after its letter if the criterion's author gave it one."""
    return f"{zone.id} · {gettext(zone.meaning)}" if len(zone.id) == 1 else gettext(zone.meaning)
