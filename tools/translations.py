"""`make translations`: bring the catalogues in line with the source, compile them, and list their faults."""

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path

import polib

from hijrical.engine.events import EVENTS, OWN_EVENTS
from hijrical.typed_dates.vocabulary import EVENT_NAMES_FILE
from tools.messages import PROJECT, Message, marked_messages

PLURAL_FORMS = {
    "ar": "nplurals=6; plural=n<3 ? n : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5;",
    "id": "nplurals=1; plural=0;",
    "tr": "nplurals=2; plural=(n != 1);",
    "ur": "nplurals=2; plural=(n != 1);",
    "fr": "nplurals=2; plural=(n > 1);",
    "bn": "nplurals=1; plural=0;",
    "fa": "nplurals=1; plural=0;",
    "ms": "nplurals=1; plural=0;",
    "ha": "nplurals=2; plural=(n != 1);",
    "sw": "nplurals=2; plural=(n != 1);",
    "ru": "nplurals=3; plural=n%100>=11 && n%100<=14 ? 2 : n%10==1 ? 0 : n%10>=2 && n%10<=4 ? 1 : 2;",
    "hi": "nplurals=2; plural=(n > 1);",
}
_PLACEHOLDER = re.compile(r"%\((\w+)\)s")


def catalogue_path(language: str) -> Path:
    return PROJECT / "calendar_app" / "locale" / language / "LC_MESSAGES" / "django.po"


def update(language: str, messages: dict[Message, list[str]]) -> None:
    """Rewrite and compile a language's catalogue so that it holds exactly these messages.

    A reworded message starts untranslated again. Git has its old translation.
    """
    path = catalogue_path(language)
    known = {_message(entry): entry for entry in polib.pofile(path)} if path.exists() else {}
    catalogue = polib.POFile(wrapwidth=0)
    catalogue.header = "Model-translated. docs/languages.md says how to correct it."
    catalogue.metadata = {
        "Language": language,
        "Content-Type": "text/plain; charset=UTF-8",
        "Plural-Forms": PLURAL_FORMS[language],
    }
    for message, files in messages.items():
        entry = known.get(message) or polib.POEntry(
            msgid=message.text,
            msgctxt=message.context,
            msgid_plural=message.plural,
            msgstr_plural=dict.fromkeys(range(_form_count(language)), "") if message.plural else {},
        )
        entry.occurrences = [(file, "") for file in files[:2]]
        catalogue.append(entry)
    path.parent.mkdir(parents=True, exist_ok=True)
    catalogue.save(str(path))
    catalogue.save_as_mofile(str(path.with_suffix(".mo")))


def faults(path: Path, messages: dict[Message, list[str]]) -> Iterator[str]:
    catalogue = polib.pofile(path)
    entries = {_message(entry): entry for entry in catalogue}
    yield from (f"missing: {message.text}" for message in messages if message not in entries)
    for message, entry in entries.items():
        forms = list(entry.msgstr_plural.values()) if message.plural else [entry.msgstr]
        if message not in messages:
            yield f"stale: {message.text}"
        elif not all(forms) or entry.fuzzy:
            yield f"not translated: {message.text}"
        elif message.plural and len(forms) != _form_count(catalogue.metadata["Language"]):
            yield f"wrong number of plural forms: {message.text}"
        elif not all(_placeholders_agree(message, form) for form in forms):
            yield f"the %(slots)s differ: {message.text}"
    if catalogue.to_binary() != path.with_suffix(".mo").read_bytes():
        yield "the compiled catalogue is stale"


def event_names() -> str:
    """Return the text of the file from which `typed_dates` learns each language's names of events."""
    events = [event for own in (*OWN_EVENTS.values(), EVENTS) for event in own if event.id != "ramadan"]
    lines = []
    for language in ("en", *sorted(PLURAL_FORMS)):
        catalogue = [] if language == "en" else polib.pofile(catalogue_path(language))
        known = {entry.msgid: entry.msgstr for entry in catalogue}
        names = [(event.id, known.get(event.name) or event.name) for event in events]
        lines.append(f'"{language}": {json.dumps(names, ensure_ascii=False)}')
    return "{\n" + ",\n".join(lines) + "\n}\n"


def _message(entry: polib.POEntry) -> Message:
    return Message(entry.msgid, entry.msgctxt, entry.msgid_plural)


def _form_count(language: str) -> int:
    return int(PLURAL_FORMS[language].removeprefix("nplurals=")[0])


def _placeholders_agree(message: Message, translation: str) -> bool:
    wanted, found = set(_PLACEHOLDER.findall(message.text)), set(_PLACEHOLDER.findall(translation))
    has_bare_percent = "%" in _PLACEHOLDER.sub("", translation.replace("%%", ""))
    if wanted and has_bare_percent:
        return False
    # A plural form may leave out the number: in Arabic, "two days" is one word.
    return found <= wanted if message.plural else found == wanted


def main() -> None:
    messages, failed = marked_messages(), False
    for language in sys.argv[1:] or PLURAL_FORMS:
        update(language, messages)
        for fault in faults(catalogue_path(language), messages):
            print(f"{language}: {fault}")
            failed = True
    EVENT_NAMES_FILE.write_text(event_names(), "utf-8")
    sys.exit(failed)


if __name__ == "__main__":
    main()
