from django.apps import AppConfig
from django.contrib.admin import apps as admin_apps
from django.utils.translation import gettext_lazy


class CalendarConfig(AppConfig):
    name = "calendar_app"
    verbose_name = gettext_lazy("Calendar")


class OwnAdminConfig(admin_apps.AdminConfig):
    default = False
    default_site = "calendar_app.admin_site.AdminSite"
