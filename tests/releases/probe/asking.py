"""A question is a verb and its subject, such as `GET /healthz`. Its answer is plain JSON."""

import base64
import csv
import hashlib
import io
import json
import shlex
from functools import cache
from urllib.parse import parse_qs, urlsplit

from django.contrib.auth import get_user_model
from django.core.management import CommandError, call_command
from django.test import Client
from icalendar import Calendar

from . import pages, surface

PASSWORD = "only for the pinned databases"
# What tells an item of a list from its neighbours, so that others may come between them.
_IDENTITIES = (("id", "year", "month", "day"), ("id",), ("year", "month"), ("quantity",), ("method",))


def answer(question):
    verb, _, subject = question.partition(" ")
    return _VERBS[verb](subject)


def _client():
    return Client(raise_request_exception=False, headers={"host": "localhost"})


def _get(url, client=None):
    response = (client or _client()).get(url)
    kind = response.get("Content-Type", "").split(";")[0]
    reply = {"status": response.status_code, "type": kind}
    if location := response.get("Location"):
        reply["to"] = {"path": urlsplit(location).path, "query": parse_qs(urlsplit(location).query)}
    elif response.status_code == 200 and kind in _READERS:
        reply["body"] = _READERS[kind](response.getvalue())
    elif kind == "application/json":
        reply["explains"] = bool(response.json().get("detail"))  # its wording is free
    return reply


def _keyed(value):
    if isinstance(value, dict):
        return {name: _keyed(each) for name, each in value.items()}
    if isinstance(value, list) and value and isinstance(value[0], dict):
        for names in _IDENTITIES:
            keys = ["-".join(str(item[name]) for name in names) for item in value if set(names) <= set(item)]
            if len(set(keys)) == len(value):
                return dict(zip(keys, map(_keyed, value), strict=True))
        return {str(position): _keyed(item) for position, item in enumerate(value)}
    return value


def _json(content):
    found = json.loads(content)
    if "places" in found:
        return {"best": found["places"][0] if found["places"] else None}
    return surface.openapi(found) if "openapi" in found else _keyed(found)


def _feed(content):
    events = Calendar.from_ical(content).walk("VEVENT")
    return {str(event["UID"]): f"{event.start} {event.end}" for event in events}


def _table(text, key_columns=1):
    heading, *rows = csv.reader(io.StringIO(text.removeprefix("\ufeff")))
    return {
        "columns": {str(position): name for position, name in enumerate(heading)},
        "rows": {" ".join(row[:key_columns]).strip(): row for row in rows},
    }


_READERS = {
    "application/json": _json,
    "text/html": pages.read,
    "text/calendar": _feed,
    "text/csv": lambda content: _table(content.decode(), key_columns=3),
    "image/png": lambda content: {"png": base64.b64encode(content).decode()},
}


def _months(query):
    response = _client().get(f"/api/v1/months?{query}")
    return response.json().get("months", []) if response.status_code < 500 else []


def _starts(query):
    return {
        f"{m['year']}-{m['month']:02}": f"{m['first_day']} {m['length']} {m['source']}"
        for m in _months(query)
    }


def _digest(query):
    return hashlib.sha256(json.dumps(_starts(query)).encode()).hexdigest()[:12]


def _cookie_from(url):
    return _client().get(url).cookies["choices"].value


def _with_cookie(subject):
    url, cookie = subject.split(" ", 1)
    client = _client()
    client.cookies["choices"] = cookie
    return _get(url, client)


@cache
def _admin():
    client = _client()
    client.post("/admin/login/", {"username": "keeper", "password": PASSWORD})
    return client


def _as_admin(url):
    reply = _get(url, _admin())
    if reply["type"] == "text/html":
        reply.pop("body", None)
    return reply


def _add_admin(_):
    get_user_model().objects.create_superuser("keeper", "keeper@example.org", PASSWORD)


def _accounts(_):
    fields = ("username", "email", "is_active", "is_staff", "is_superuser")
    return {user["username"]: user for user in get_user_model().objects.values(*fields)}


def _output(line):
    output = io.StringIO()
    call_command(*shlex.split(line), stdout=output)
    return output.getvalue()


def _run(line):
    try:
        text = _output(line)
    except CommandError as error:
        return {"exit": error.returncode}
    if "--json" in line:
        return {"exit": 0, "body": _json(text)}
    if "--export" in line:
        return {"exit": 0, "body": _table(text, key_columns=3)}
    labelled = (each.split("  ", 1) for each in text.splitlines() if "  " in each)
    return {"exit": 0, "body": {label: value.strip() for label, value in labelled}}


_VERBS = {
    "GET": _get,
    "STARTS": _starts,
    "DIGEST": _digest,
    "COOKIE": _with_cookie,
    "ADMIN": _as_admin,
    "ACCOUNTS": _accounts,
    "RUN": _run,
    "FLAGS": surface.flags,
    "SETTING": surface.setting,
    "IMPORT": surface.names,
    # To set a site up, and to learn what there is to ask.
    "OUTPUT": _output,
    "ADD-ADMIN": _add_admin,
    "COOKIE-FROM": _cookie_from,
    "COMMANDS": surface.commands,
    "MODULES": surface.modules,
    "UNVISITED": surface.unvisited_routes,
}
