"""The admin's list of who changed which announcement, and when."""

from typing import Any

from django.contrib import admin
from django.http import HttpRequest
from django.utils import timezone
from django.utils.html import format_html, format_html_join
from django.utils.translation import gettext, gettext_lazy

from calendar_app.announcements.models import Announcement, Change
from calendar_app.announcements.slips import site_location
from calendar_app.language.dates import hijri_month_name, long_date
from hijrical.engine import days
from hijrical.engine.time_zones import zone_named

_MOST_OF_ONE_MONTH = 200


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
