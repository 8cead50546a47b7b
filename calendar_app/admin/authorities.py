"""The admin's pages for a site's own authorities."""

from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext, gettext_lazy

from calendar_app.announcements.models import Announcement, Authority
from calendar_app.language.names import method_name
from hijrical.engine.directory import is_built_in
from hijrical.engine.methods import METHODS
from hijrical.engine.methods.method import BUILT_IN_PREFIX


class AuthorityForm(forms.ModelForm):  # type: ignore[type-arg]
    base_method = forms.ChoiceField(
        label=gettext_lazy("Forecast by"),
        help_text=gettext_lazy("This method dates the months not yet announced."),
        choices=lambda: [(method.id, method_name(method)) for method in METHODS.values()],
    )

    def clean_id(self) -> str:
        """Refuse a built-in method's id. Only an import may bring one, from a site that used it first."""
        if is_built_in(method_id := self.cleaned_data["id"].lower()):
            raise forms.ValidationError(gettext("“%(value)s” is already a method.") % {"value": method_id})
        return method_id


@admin.register(Authority)
class AuthorityAdmin(admin.ModelAdmin):  # type: ignore[type-arg]
    form = AuthorityForm
    list_display = ["name", "id", "base_method", "note"]

    @admin.display(description=gettext_lazy("Note"))
    def note(self, authority: Authority) -> str:
        if authority.base_method not in METHODS:
            return gettext("There is no method “%(value)s”.") % {"value": authority.base_method}
        if is_built_in(authority.id):
            sentence = gettext("It keeps its id. The built-in method of that id goes by “%(value)s” here.")
            return sentence % {"value": BUILT_IN_PREFIX + authority.id}
        return ""

    def get_readonly_fields(self, request: HttpRequest, obj: Authority | None = None) -> list[str]:
        return ["id"] if obj else []  # the id is part of readers' links and feed URLs

    def get_deleted_objects(self, objs: QuerySet[Authority] | Any, request: HttpRequest) -> Any:
        """Protect an authority that has announcements from deletion, as a foreign key would."""
        *found, _ = super().get_deleted_objects(objs, request)
        announced = Announcement.objects.filter(method__in=[authority.id for authority in objs])
        return *found, [str(announcement) for announcement in announced]
