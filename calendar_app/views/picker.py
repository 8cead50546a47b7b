"""The methods as a reader chooses among them: a few groups, the country's own first."""

from functools import lru_cache

from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import get_language, gettext

from calendar_app.reader.choices import Choices
from calendar_app.wording.digits import is_guarding
from calendar_app.wording.methods import KINDS, method_name
from calendar_app.wording.places import country_name
from hijrical.engine.directory import Directory
from hijrical.engine.methods.arithmetic import TABULAR_FAMILY
from hijrical.engine.methods.method import Kind, Method

Option = tuple[Method, str]
Groups = list[tuple[str, list[Option]]]


def method_groups(choices: Choices) -> Groups:
    return _groups(*_picker_of(choices))


def method_options(choices: Choices) -> SafeString:
    """The inside of the picker, which is on every page."""
    return _options(*_picker_of(choices), get_language(), is_guarding())


def _picker_of(choices: Choices) -> tuple[Directory, str, Method]:
    return choices.directory, choices.location.country, choices.method


@lru_cache(maxsize=256)
def _options(directory: Directory, country: str, chosen: Method, *_script: object) -> SafeString:
    groups = _groups(directory, country, chosen)
    return render_to_string("parts/method_options.html", {"groups": groups, "chosen": chosen})


def _groups(directory: Directory, country: str, chosen: Method) -> Groups:
    own, offered = directory.followed_in(country), directory.offered
    groups = [(gettext("My country: %(country)s") % {"country": country_name(country)}, own)] if own else []
    groups += [
        (str(KINDS[kind]), [method for method in offered if method.kind is kind and method not in own])
        for kind in Kind
    ]
    return [(label, [_option(method, chosen) for method in methods]) for label, methods in groups if methods]


def _option(method: Method, chosen: Method) -> Option:
    if method is not TABULAR_FAMILY[0]:
        return method, method_name(method)
    return chosen if chosen in TABULAR_FAMILY else method, gettext("Other tabular patterns")
