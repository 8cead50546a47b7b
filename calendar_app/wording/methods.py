"""Words for the kinds of method, and for where a date comes from."""

from django.utils.translation import gettext_lazy

from hijrical.engine.methods.method import Kind, Source

KINDS = {
    Kind.NATIONAL: gettext_lazy("Countries and councils"),
    Kind.WORLDWIDE: gettext_lazy("Worldwide"),
    Kind.LOCAL: gettext_lazy("Sighting from my place"),
    Kind.ARITHMETIC: gettext_lazy("Arithmetic"),
}
SOURCES = {
    Source.ARITHMETIC: gettext_lazy("By arithmetic"),
    Source.PUBLISHED: gettext_lazy("Published"),
    Source.COMPUTED: gettext_lazy("Computed"),
    Source.ANNOUNCED: gettext_lazy("Announced"),
    Source.ADJUSTED: gettext_lazy("Adjusted"),
}
