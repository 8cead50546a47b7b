import re

import pytest
from django.template import engines
from jinja2 import UndefinedError, nodes

from calendar_app.pages.jinja import FILTERS, hidden_fields


def test_no_template_words_a_constant():
    """Jinja would do so once, when it compiles, in the language of whoever came first."""
    jinja = engines["jinja2"].env
    used = [
        (name, node)
        for name in jinja.list_templates()
        for node in jinja.parse(jinja.loader.get_source(jinja, name)[0]).find_all(nodes.Filter)
        if node.name in FILTERS
    ]
    assert used
    assert [(name, node.lineno) for name, node in used if isinstance(node.node, nodes.Const)] == []


def test_hidden_fields_keep_text_as_text():
    fields = hidden_fields([('"><b', "<i>&"), ("week", "mon")], "week")
    assert fields == '<input type="hidden" name="&#34;&gt;&lt;b" value="&lt;i&gt;&amp;">'


def test_an_unknown_name_is_an_error():
    with pytest.raises(UndefinedError, match="monht"):
        engines["jinja2"].from_string("{{ monht }}").render({"month": 9})


def test_no_template_writes_out_a_path():
    jinja = engines["jinja2"].env
    sources = {name: jinja.loader.get_source(jinja, name)[0] for name in jinja.list_templates(["html"])}
    assert [
        name for name, source in sources.items() if re.search('(href|action|src|hx-get)="/', source)
    ] == []
