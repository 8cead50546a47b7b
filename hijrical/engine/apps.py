from django.apps import AppConfig


class EngineConfig(AppConfig):
    name = "hijrical.engine"
    verbose_name = "Hijrical"
