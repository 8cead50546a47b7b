"""The admin's pages for announcements."""

from datetime import date
from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.admin.utils import unquote
from django.contrib.messages import SUCCESS, WARNING
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import URLPattern, path, reverse
from django.utils import timezone
from django.utils.html import format_html, format_html_join
from django.utils.translation import gettext, gettext_lazy

from calendar_app.announcements.cache import load_directory
from calendar_app.announcements.files import LARGEST_FILE_BYTES, export_csv
from calendar_app.announcements.importing import import_file
from calendar_app.announcements.models import Announcement, Change
from calendar_app.announcements.recording import MonthRecord, check_day
from calendar_app.announcements.revisions import Revision
from calendar_app.announcements.slips import SlipCheck, site_location
from calendar_app.answers.announcing import changed_meanwhile
from calendar_app.answers.today import NEWS_LEAD_DAYS
from calendar_app.language.dates import hijri_month_name, long_date
from calendar_app.language.names import method_name
from calendar_app.language.phrases import say
from calendar_app.routes import download
from hijrical.engine import days
from hijrical.engine.calendar import Calendar
from hijrical.engine.dates import check_month, lunation_of
from hijrical.engine.methods import DEFAULT_METHOD
from hijrical.engine.methods.method import Kind, Method
from hijrical.engine.text import Refusal
from hijrical.engine.time_zones import zone_named

_NOTES_SHOWN = 10
_MOST_OF_ONE_MONTH = 200  # of the changes that its history shows
_EDITED = ("method", "hijri_year", "hijri_month", "first_day", "source")


def _announcers() -> dict[str, Method]:
    return {method.id: method for method in load_directory().announcers}


def authority_choices() -> list[tuple[str, str]]:
    """Return the site's own authorities, and then the others by name."""
    methods = sorted(
        _announcers().values(), key=lambda each: (each.kind is not Kind.COMMUNITY, method_name(each))
    )
    return [("", ""), *((each.id, method_name(each)) for each in methods)]


class AnnouncementForm(forms.ModelForm):  # type: ignore[type-arg]
    method = forms.ChoiceField(
        label=gettext_lazy("Authority"),
        choices=authority_choices,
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
    # Its value is the confirmed day, so that ticking the box does not confirm a day typed afterwards.
    confirmed = forms.CharField(
        label=gettext_lazy("Yes, this is the first daytime"), required=False, widget=forms.HiddenInput
    )
    version = forms.CharField(required=False, widget=forms.HiddenInput)  # of the row, as this form was opened

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not self.is_bound and (record := self._record_opened()):
            self.initial["version"] = record.version

    def _record_opened(self) -> MonthRecord | None:
        method = _announcers().get(self.instance.method) if self.instance.pk else None
        return MonthRecord(method, self.instance.lunation) if method else None

    def clean(self) -> dict[str, Any]:
        given = super().clean() or {}
        if not self.errors:
            Revision.lock()
            self._refuse_if_changed_meanwhile(given)
            try:
                self._check(given["method"], given["hijri_year"], given["hijri_month"], given["first_day"])
            except Refusal as refusal:
                self.add_error("first_day", say(refusal.phrase))
        return given

    def _refuse_if_changed_meanwhile(self, given: dict[str, Any]) -> None:
        record = self._record_opened()
        if record is None or given["version"] in ("", record.version):
            return
        if record.row is None or any(getattr(record.row, name) != given[name] for name in _EDITED):
            self.data = {**self.data.dict(), "version": record.version}  # type: ignore[attr-defined]
            raise forms.ValidationError(changed_meanwhile(record.row.day if record.row else None))

    def _check(self, method_id: str, year: int, month: int, first_day: date) -> None:
        check_month(year, month)
        method, lunation, day = _announcers()[method_id], lunation_of(year, month), days.from_date(first_day)
        recorded = MonthRecord(method, lunation).row
        if recorded and recorded.pk != self.instance.pk:
            said = gettext("That month is already recorded, as %(day)s.") % {"day": long_date(recorded.day)}
            url = reverse("admin:calendar_app_announcement_change", args=[recorded.pk])
            self.add_error(
                "hijri_month", format_html('{} <a href="{}">{}</a>', said, url, gettext("Correct it"))
            )
            return
        check_day(method, lunation, day, self.instance.pk or 0)
        is_as_recorded = recorded is not None and recorded.day == day
        if not is_as_recorded and self.cleaned_data["confirmed"] != first_day.isoformat():
            directory = load_directory().without({(method_id, lunation)})
            if warning := SlipCheck(directory, method).warning(lunation, day):
                self.fields["confirmed"].widget = _UntickedCheckbox({"value": first_day.isoformat()})
                raise Refusal(warning.template, **warning.values)


class _UntickedCheckbox(forms.CheckboxInput):
    """A checkbox that is always drawn unticked, whatever the form was sent with."""

    def value_from_datadict(self, data: Any, files: Any, name: str) -> Any:
        return False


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
        obj.origin = ""  # the row now counts as entered here, so no fetch will overwrite it
        old = Announcement.objects.filter(pk=obj.pk).first()
        super().save_model(request, obj, form, change)
        if old and (old.method, old.lunation) != (obj.method, obj.lunation):
            Change.between(old, None, request.user.get_username()).save()
            old = None
        if old is None or (old.shown_values, old.origin) != (obj.shown_values, obj.origin):
            Change.between(old, obj, request.user.get_username()).save()
        slots = {"month": self.month(obj), "day": long_date(obj.day)}
        self.message_user(
            request, gettext("Readers now see that %(month)s starts on %(day)s.") % slots, SUCCESS
        )

    def delete_model(self, request: HttpRequest, obj: Announcement) -> None:
        self.delete_queryset(request, Announcement.objects.filter(pk=obj.pk))

    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[Announcement]) -> None:
        with transaction.atomic():
            Revision.lock()
            Change.objects.bulk_create(
                Change.between(old, None, request.user.get_username()) for old in queryset
            )
            queryset.delete()

    def history_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        """Show every change to the row's month. Django's own log knows only those made in the admin."""
        row = self.get_object(request, unquote(object_id))
        return super().history_view(request, object_id, {"changes": history_of(row) if row else []})

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        month = Calendar(DEFAULT_METHOD).month_of(days.from_date(timezone.now().date()) + NEWS_LEAD_DAYS)
        defaults = {"hijri_year": month.year, "hijri_month": month.month}
        return defaults | super().get_changeform_initial_data(request)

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
                content = form.cleaned_data["file"].read(LARGEST_FILE_BYTES + 1)
                outcome = import_file(content, by=request.user.get_username())
            except Refusal as refusal:
                form.add_error("file", say(refusal.phrase))
            else:
                for warning in outcome.warnings[:_NOTES_SHOWN]:
                    self.message_user(request, warning, WARNING)
                self.message_user(request, " ".join([*outcome.notes[:_NOTES_SHOWN], str(outcome)]))
                return redirect("admin:calendar_app_announcement_changelist")
        context = self.admin_site.each_context(request) | {"form": form, "title": gettext("Import a file")}
        return render(request, "admin/calendar_app/announcement/import.html", context)

    def export(self, request: HttpRequest) -> HttpResponse:
        if not self.has_view_permission(request):
            return HttpResponse(status=403)
        return download(export_csv(), "text/csv", "announcements.csv")


def history_of(row: Announcement) -> list[tuple[str, str]]:
    """Return when and by whom a row's month was changed, and how, latest first."""
    changes = Change.objects.filter(method=row.method, hijri_year=row.hijri_year, hijri_month=row.hijri_month)
    return [(_when_and_who(each), _what(each)) for each in changes[:_MOST_OF_ONE_MONTH]]


@admin.display(description=gettext_lazy("When"), ordering="at")
def _when_and_who(change: Change) -> str:
    site = site_location()
    zone = site.timezone if site else "UTC"
    moment = timezone.localtime(change.at, zone_named(zone))
    return format_html(
        '<bdi dir="ltr">{}<br>{}</bdi><br><bdi>{}</bdi>',
        moment.date().isoformat(),
        f"{moment:%H:%M} {zone}",
        change.by,
    )


def _what(change: Change) -> str:
    old, new = (each and long_date(days.from_date(each)) for each in (change.old_first_day, change.first_day))
    lines = [new or gettext("Withdrawn"), change.source]
    if old and old != new:
        lines.append(gettext("It was %(day)s.") % {"day": old})
    return format_html_join("", "<div><bdi>{}</bdi></div>", ([line] for line in lines if line))


@admin.display(description=gettext_lazy("First day"), ordering="first_day")
def _month_and_what(change: Change) -> str:
    month = f"{hijri_month_name(change.hijri_month)} {change.hijri_year}"
    return format_html("<strong>{} · <bdi>{}</bdi></strong>{}", month, change.method, _what(change))


@admin.register(Change)
class ChangeAdmin(admin.ModelAdmin):  # type: ignore[type-arg]
    list_display = fields = readonly_fields = ("when", "what")  # two columns fit a phone
    list_display_links = None
    list_filter = ["method"]

    when, what = staticmethod(_when_and_who), staticmethod(_month_and_what)

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return any(request.user.has_perm(f"calendar_app.{verb}_announcement") for verb in ("view", "change"))

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False
