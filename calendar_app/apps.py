from django.apps import AppConfig
from django.utils.translation import gettext_lazy


class CalendarConfig(AppConfig):
    name = "calendar_app"
    verbose_name = gettext_lazy("Calendar")
