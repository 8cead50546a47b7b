"""Django's pages for accounts, with the authorities that each may announce for."""

from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.auth.admin import UserAdmin
from django.contrib.auth.models import User
from django.contrib.messages import WARNING
from django.http import HttpRequest
from django.utils.translation import gettext, gettext_lazy

from calendar_app.admin.announcements import authority_choices
from calendar_app.announcements.cache import RECORD
from calendar_app.announcements.models import Permit
from calendar_app.announcements.permissions import authorities_of, is_limited
from calendar_app.language.names import method_name


class PermitForm(forms.ModelForm):  # type: ignore[type-arg]
    method = forms.ChoiceField(
        label=gettext_lazy("Authority"),
        choices=authority_choices,
        help_text=gettext_lazy("An account with any of these uses /announce/, and cannot enter the admin."),
    )


class PermitFormSet(forms.BaseInlineFormSet):  # type: ignore[type-arg]
    def clean(self) -> None:
        super().clean()
        has_permits = any(form.cleaned_data and not form.cleaned_data.get("DELETE") for form in self.forms)
        if has_permits and self.instance.is_superuser:
            raise forms.ValidationError(gettext("A superuser cannot be limited to certain authorities."))


class PermitInline(admin.TabularInline):  # type: ignore[type-arg]
    model, form, formset = Permit, PermitForm, PermitFormSet
    extra = 1


class AccountAdmin(UserAdmin):  # type: ignore[type-arg]
    inlines = [PermitInline]
    list_display = ["username", "may_announce_for", "is_active"]

    @admin.display(description=gettext_lazy("May announce for"))
    def may_announce_for(self, user: User) -> str:
        allowed = authorities_of(user, RECORD.current().directory)
        if is_limited(user) and allowed:
            return ", ".join(map(method_name, allowed))
        return gettext("Every authority") if allowed else "–"

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        super().save_related(request, form, formsets, change)
        if form.instance.is_staff and not User.objects.get(pk=form.instance.pk).is_staff:
            said = gettext("It has no authority left, so its staff status was removed too.")
            self.message_user(request, said, WARNING)


admin.site.unregister(User)
admin.site.register(User, AccountAdmin)
