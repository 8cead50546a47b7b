import shutil

import pytest
from django.conf import settings

from hijrical.typed_dates.vocabulary import EVENT_NAMES_FILE
from tools.messages import Message, marked_messages
from tools.translations import PLURAL_FORMS, catalogue_path, event_names, faults


@pytest.fixture(scope="module")
def messages():
    return marked_messages()


def test_messages_are_found_in_templates_the_site_and_the_engine(messages):
    assert messages[Message("%(count)s method", plural="%(count)s methods")] == [
        "templates/compare/year.html"
    ]
    assert Message("Yallop, naked eye") in messages


def test_every_language_has_a_catalogue():
    assert {"en", *PLURAL_FORMS} == dict(settings.LANGUAGES).keys()


@pytest.mark.parametrize("language", PLURAL_FORMS)
def test_a_catalogue_is_whole_and_compiled(messages, language):
    assert list(faults(catalogue_path(language), messages)) == [], "run: make translations"


def test_each_kind_of_fault_is_found(messages, tmp_path):
    path = shutil.copytree(catalogue_path("fr").parent, tmp_path / "fr") / "django.po"
    extra = '\nmsgid "Empty"\nmsgstr ""\n\nmsgid "%(a)s"\nmsgstr "%(b)s"\n\nmsgid "Old"\nmsgstr "Vieux"\n'
    path.write_text(path.read_text("utf-8") + extra, "utf-8")
    wanted = messages | {Message(text): [] for text in ("New", "Empty", "%(a)s")}
    assert list(faults(path, wanted)) == [
        "missing: New",
        "not translated: Empty",
        "the %(slots)s differ: %(a)s",
        "stale: Old",
        "the compiled catalogue is stale",
    ]


def test_typed_dates_know_the_catalogues_names_of_events():
    assert EVENT_NAMES_FILE.read_text("utf-8") == event_names(), "run make translations"
