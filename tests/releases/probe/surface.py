"""What programs can lean on besides replies: modules, commands, settings and the API's description."""

import ast
import importlib
import importlib.util
import inspect
import json
import os
import pkgutil
from pathlib import Path
from unittest import mock
from urllib.parse import urlsplit

from django.conf import settings
from django.core.management import BaseCommand, get_commands, load_command_class
from django.urls import Resolver404, URLResolver, get_resolver, resolve

_DATABASE_KEYS = ("ENGINE", "NAME", "HOST", "PORT", "USER")


def modules(_):
    """Each module, with the public names that it defines or, as a package, hands on."""
    found = pkgutil.walk_packages(importlib.import_module("hijrical").__path__, "hijrical.")
    return {name: _own_names(name) for name in ("hijrical", *(module.name for module in found))}


def _own_names(module):
    file, found = Path(importlib.util.find_spec(module).origin), []
    for node in ast.parse(file.read_text()).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            found.append(node.name)
        elif isinstance(node, ast.ImportFrom):
            if file.name == "__init__.py" and (node.level or node.module.startswith("hijrical")):
                found += [alias.asname or alias.name for alias in node.names]
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            targets = node.targets if isinstance(node, ast.Assign) else [node.target]
            found += [
                each.id for target in targets for each in ast.walk(target) if isinstance(each, ast.Name)
            ]
    return [name for name in found if not name.startswith("_")]


def names(module):
    """Public names and members of classes, each with its parameters if it can be called."""
    try:
        imported = importlib.import_module(module)
    except ImportError:
        return None
    found = {}
    for name, value in _public(imported, dir(imported)):
        found[name] = _parameters(value)
        if inspect.isclass(value):
            ours = [base for base in value.__mro__ if base.__module__.startswith("hijrical")]
            members = {each for base in ours for each in (*vars(base), *inspect.get_annotations(base))}
            found |= {f"{name}.{each}": _parameters(member) for each, member in _public(value, members)}
    return found


def _public(owner, members):
    return [(name, getattr(owner, name, None)) for name in sorted(members) if not name.startswith("_")]


def _parameters(value):
    if not (inspect.isroutine(value) or inspect.isclass(value)):
        return ""
    try:
        parameters = inspect.signature(value).parameters.values()
    except (TypeError, ValueError):
        return ""
    marks = {"VAR_POSITIONAL": "*{}=", "VAR_KEYWORD": ":**{}=", "KEYWORD_ONLY": ":{}"}
    words = (
        marks.get(p.kind.name, "{}").format(p.name) + "=" * (p.default is not p.empty) for p in parameters
    )
    return f"({' '.join(words)})"


def commands(_):
    return sorted(
        name for name, app in get_commands().items() if app.startswith(("hijrical", "calendar_app"))
    )


def flags(name):
    if name not in get_commands():
        return None
    common = {action.dest for action in BaseCommand().create_parser("", "")._actions}
    parser, found = load_command_class(get_commands()[name], name).create_parser("hijrical", name), {}
    for action in parser._actions:
        for flag in action.option_strings or [action.dest] if action.dest not in common else []:
            found[flag] = {"nargs": action.nargs, "required": action.required}
            found[flag]["choices"] = dict.fromkeys(map(str, action.choices or ()), True)
            if action.dest != "workers":  # that depends on the machine
                found[flag]["default"] = str(action.default)
    return found


def setting(assignment):
    """What a variable changes in Django's settings: from what, and to what."""
    name, value = assignment.replace("$DATA", str(settings.DATA_DIR)).split("=", 1)
    usual = _settings_with({})
    try:
        changed = _settings_with({name: value})
    except Exception as error:
        return {"refused": type(error).__name__}
    return {
        key: {"unset": usual.get(key), "set": new} for key, new in changed.items() if new != usual.get(key)
    }


def _settings_with(variables):
    spec = importlib.util.find_spec("hijrical.settings")
    module = importlib.util.module_from_spec(spec)
    needed = {"HIJRICAL_DATA_DIR": str(settings.DATA_DIR), "HIJRICAL_SECRET_KEY": "usual"}
    with mock.patch.dict(os.environ, needed | variables, clear=True):
        spec.loader.exec_module(module)
    found = {name: value for name, value in vars(module).items() if name.isupper() and name[0] != "_"}
    found["DATABASES"] = {key: found["DATABASES"]["default"].get(key) for key in _DATABASE_KEYS}
    return json.loads(json.dumps(found, default=str).replace(str(settings.DATA_DIR), "$DATA"))


def openapi(document):
    return {
        f"{verb} {path}": {
            "parameters": {
                each["name"]: "required" if each.get("required") else "optional"
                for each in operation["parameters"]
            },
            "statuses": dict.fromkeys(operation["responses"], True),
        }
        for path, operations in document["paths"].items()
        for verb, operation in operations.items()
    }


def unvisited_routes(urls):
    visited = set()
    for url in urls.split():
        try:
            visited.add(resolve(urlsplit(url).path).route)
        except Resolver404:
            continue
    return sorted(route for route in set(_routes(get_resolver())) - visited if not route.startswith("admin/"))


def _routes(resolver, prefix=""):
    for entry in resolver.url_patterns:
        route = prefix + str(entry.pattern)
        yield from _routes(entry, route) if isinstance(entry, URLResolver) else [route]
