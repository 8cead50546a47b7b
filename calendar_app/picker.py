"""The methods as a reader chooses among them: a few groups, the country's own first."""

from django.utils.translation import gettext

from calendar_app import catalogue
from calendar_app.wording.methods import KINDS, method_name
from calendar_app.wording.places import country_name
from hijrical.engine.methods.arithmetic import TABULAR_FAMILY
from hijrical.engine.methods.method import Method

Option = tuple[Method, str]


def method_groups(country: str, chosen: Method) -> list[tuple[str, list[Option]]]:
    own = catalogue.followed_in(country)
    groups = [(gettext("My country: %(country)s") % {"country": country_name(country)}, own)] if own else []
    groups += [
        (str(KINDS[kind]), [method for method in methods if method not in own])
        for kind, methods in catalogue.by_kind().items()
    ]
    return [(label, [_option(method, chosen) for method in methods]) for label, methods in groups]


def _option(method: Method, chosen: Method) -> Option:
    if method is not TABULAR_FAMILY[0]:
        return method, method_name(method)
    return chosen if chosen in TABULAR_FAMILY else method, gettext("Other tabular patterns")
