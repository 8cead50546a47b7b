"""The methods as a reader chooses among them: a few groups, the country's own first."""

from django.utils.translation import gettext

from calendar_app import catalogue
from calendar_app.choices import Choices
from calendar_app.wording.methods import KINDS, method_name
from calendar_app.wording.places import country_name
from hijrical.engine.methods.arithmetic import TABULAR_FAMILY
from hijrical.engine.methods.method import Kind, Method

Option = tuple[Method, str]


def method_groups(choices: Choices) -> list[tuple[str, list[Option]]]:
    country, offered = choices.location.country, catalogue.offered(choices.record.communities)
    own = catalogue.followed_in(country)
    groups = [(gettext("My country: %(country)s") % {"country": country_name(country)}, own)] if own else []
    groups += [
        (str(KINDS[kind]), [method for method in offered if method.kind is kind and method not in own])
        for kind in Kind
    ]
    return [
        (label, [_option(method, choices.method) for method in methods])
        for label, methods in groups
        if methods
    ]


def _option(method: Method, chosen: Method) -> Option:
    if method is not TABULAR_FAMILY[0]:
        return method, method_name(method)
    return chosen if chosen in TABULAR_FAMILY else method, gettext("Other tabular patterns")
