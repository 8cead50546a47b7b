"""Django's pages for accounts, with the authorities that each may announce for."""

from django import forms
from django.contrib import admin
from django.contrib.auth.admin import UserAdmin
from django.contrib.auth.models import User
from django.utils.translation import gettext, gettext_lazy

from calendar_app.admin.announcements import authority_choices
from calendar_app.announcements.models import Permit


class PermitForm(forms.ModelForm):  # type: ignore[type-arg]
    method = forms.ChoiceField(
        label=gettext_lazy("Authority"),
        choices=authority_choices,
        help_text=gettext_lazy("An account with any of these uses /announce/, and cannot enter the admin."),
    )


class PermitFormSet(forms.BaseInlineFormSet):  # type: ignore[type-arg]
    def clean(self) -> None:
        super().clean()
        is_limited = any(form.cleaned_data and not form.cleaned_data.get("DELETE") for form in self.forms)
        if is_limited and self.instance.is_superuser:
            raise forms.ValidationError(gettext("A superuser cannot be limited to certain authorities."))


class PermitInline(admin.TabularInline):  # type: ignore[type-arg]
    model, form, formset = Permit, PermitForm, PermitFormSet
    extra = 1


class AccountAdmin(UserAdmin):  # type: ignore[type-arg]
    inlines = [PermitInline]


admin.site.unregister(User)
admin.site.register(User, AccountAdmin)
