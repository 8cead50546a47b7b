from django.template import engines
from jinja2 import nodes

from calendar_app.templating.environment import hidden_fields
from calendar_app.templating.filters import FILTERS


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
