"""The admin site, which is closed to accounts that are limited to certain authorities."""

from django.conf import settings
from django.contrib import admin
from django.http import HttpRequest

from calendar_app.announcements.permissions import is_limited


class AdminSite(admin.AdminSite):
    site_header = site_title = settings.SITE_NAME

    def has_permission(self, request: HttpRequest) -> bool:
        return super().has_permission(request) and not is_limited(request.user)
