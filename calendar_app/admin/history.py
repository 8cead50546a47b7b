"""The admin's list of who changed which announcement, and when."""

from typing import Any

from django.contrib import admin
from django.http import HttpRequest

from calendar_app.announcements.models import Change

_COLUMNS = ("at", "by", "method", "hijri_year", "hijri_month", "old_first_day", "first_day", "source")


@admin.register(Change)
class ChangeAdmin(admin.ModelAdmin):  # type: ignore[type-arg]
    list_display = fields = _COLUMNS
    list_filter = ["method"]

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return any(request.user.has_perm(f"calendar_app.{verb}_announcement") for verb in ("view", "change"))

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False
