from django.apps import AppConfig
from django.contrib.admin import apps as admin_apps
from django.utils.translation import gettext_lazy


class CalendarConfig(AppConfig):
    name = "calendar_app"
    verbose_name = gettext_lazy("Calendar")

    def ready(self) -> None:
        # Importing these connects their signal handlers.
        from calendar_app import read_only_database  # noqa: F401
        from calendar_app.announcements import permissions  # noqa: F401


class OwnAdminConfig(admin_apps.AdminConfig):
    default = False
    default_site = "calendar_app.admin_site.AdminSite"
