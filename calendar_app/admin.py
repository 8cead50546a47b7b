"""Where whoever runs the site records announcements."""

from typing import Any

from django import forms
from django.conf import settings
from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import URLPattern, path
from django.utils.translation import gettext, gettext_lazy

from calendar_app.announcements.cache import load_directory
from calendar_app.announcements.export import export_csv
from calendar_app.announcements.importing import import_file
from calendar_app.announcements.models import Announcement, Authority, Revision
from calendar_app.announcements.rows import LARGEST_FILE_BYTES
from calendar_app.views.files import download
from calendar_app.wording.dates import hijri_month_name, long_date
from calendar_app.wording.methods import method_name
from calendar_app.wording.phrases import say
from hijrical.engine import days
from hijrical.engine.calendar import Calendar
from hijrical.engine.corrections import clash
from hijrical.engine.dates import check_month, lunation_of
from hijrical.engine.directory import is_built_in
from hijrical.engine.methods import METHODS
from hijrical.engine.methods.method import BUILT_IN_PREFIX, Method
from hijrical.engine.methods.pins import Pins
from hijrical.engine.text import Refusal

_NOTES_SHOWN = 10

admin.site.site_header = admin.site.site_title = settings.SITE_NAME


def _announcers() -> dict[str, Method]:
    return {method.id: method for method in load_directory().announcers}


class AnnouncementForm(forms.ModelForm):  # type: ignore[type-arg]
    method = forms.ChoiceField(
        label=gettext_lazy("Authority"),
        choices=lambda: [("", ""), *((each.id, method_name(each)) for each in _announcers().values())],
    )
    hijri_month = forms.TypedChoiceField(
        label=gettext_lazy("Hijri month"),
        coerce=int,
        choices=lambda: [("", ""), *((n, f"{n} · {hijri_month_name(n)}") for n in range(1, 13))],
    )

    first_day = forms.DateField(
        label=gettext_lazy("First day"),
        help_text=gettext_lazy("The first daytime of the month, not the evening of the sighting."),
        input_formats=["%Y-%m-%d"],
        widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"),
    )

    def clean(self) -> dict[str, Any]:
        given = super().clean() or {}
        if not self.errors:
            try:
                self._check(given["method"], given["hijri_year"], given["hijri_month"], given["first_day"])
            except Refusal as refusal:
                self.add_error("first_day", say(refusal.phrase))
        return given

    def _check(self, method_id: str, year: int, month: int, first_day: Any) -> None:
        check_month(year, month)
        lunation, day = lunation_of(year, month), days.from_date(first_day)
        Calendar(_announcers()[method_id]).check_start(lunation, day)
        Revision.lock()
        others = Announcement.objects.filter(method=method_id).exclude(pk=self.instance.pk)
        pins = Pins({each.lunation: each.day for each in others} | {lunation: day})
        for pair in pins.clashes():
            if lunation in pair:
                raise clash(pins, *pair)


class UploadForm(forms.Form):
    file = forms.FileField(label=gettext_lazy("A CSV file or an XLSX workbook"))


@admin.register(Announcement)
class AnnouncementAdmin(admin.ModelAdmin):  # type: ignore[type-arg]
    form = AnnouncementForm
    list_display = ["month", "method", "date", "source", "origin"]
    readonly_fields = ["origin"]
    list_filter = ["method"]
    ordering = ["-first_day"]

    @admin.display(description=gettext_lazy("Hijri month"), ordering="first_day")
    def month(self, announcement: Announcement) -> str:
        return f"{hijri_month_name(announcement.hijri_month)} {announcement.hijri_year}"

    @admin.display(description=gettext_lazy("First day"), ordering="first_day")
    def date(self, announcement: Announcement) -> str:
        return long_date(announcement.day)

    def get_urls(self) -> list[URLPattern]:
        views = {"export/": self.export, "import/": self.upload}
        return [
            *(path(route, self.admin_site.admin_view(view)) for route, view in views.items()),
            *super().get_urls(),
        ]

    def save_model(self, request: HttpRequest, obj: Announcement, form: Any, change: bool) -> None:
        obj.origin = ""  # it is the operator's now, and no fetch will change it
        super().save_model(request, obj, form, change)

    def upload(self, request: HttpRequest) -> HttpResponse:
        needed = (
            f"calendar_app.{verb}_{model}"
            for verb in ("add", "change")
            for model in ("announcement", "authority")
        )
        if not request.user.has_perms(list(needed)):
            return HttpResponse(status=403)
        form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
        if form.is_valid():
            try:
                outcome = import_file(form.cleaned_data["file"].read(LARGEST_FILE_BYTES + 1))
            except Refusal as refusal:
                form.add_error("file", say(refusal.phrase))
            else:
                self.message_user(request, " ".join([*outcome.notes[:_NOTES_SHOWN], str(outcome)]))
                return redirect("admin:calendar_app_announcement_changelist")
        context = self.admin_site.each_context(request) | {"form": form, "title": gettext("Import a file")}
        return render(request, "admin/calendar_app/announcement/import.html", context)

    def export(self, request: HttpRequest) -> HttpResponse:
        if not self.has_view_permission(request):
            return HttpResponse(status=403)
        return download(export_csv(), "text/csv", "announcements.csv")


class AuthorityForm(forms.ModelForm):  # type: ignore[type-arg]
    base_method = forms.ChoiceField(
        label=gettext_lazy("Forecast by"),
        help_text=gettext_lazy("This method dates the months not yet announced."),
        choices=lambda: [(method.id, method_name(method)) for method in METHODS.values()],
    )

    def clean_id(self) -> str:
        """Only an import may bring such an id, from a site that had it before the built-in came."""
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
        return ["id"] if obj else []  # readers' links and feeds hold it

    def get_deleted_objects(self, objs: QuerySet[Authority] | Any, request: HttpRequest) -> Any:
        """An authority that has announcements is protected, as if by a foreign key."""
        *found, _ = super().get_deleted_objects(objs, request)
        announced = Announcement.objects.filter(method__in=[authority.id for authority in objs])
        return *found, [str(announcement) for announcement in announced]
