import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("calendar_app", "0004_origins_and_stamps"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Change",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("at", models.DateTimeField(auto_now_add=True, verbose_name="When")),
                ("by", models.CharField(max_length=200, verbose_name="Who")),
                ("method", models.CharField(max_length=40, verbose_name="Authority")),
                ("hijri_year", models.PositiveSmallIntegerField(verbose_name="Hijri year")),
                ("hijri_month", models.PositiveSmallIntegerField(verbose_name="Hijri month")),
                ("first_day", models.DateField(null=True, verbose_name="First day")),
                ("source", models.CharField(blank=True, max_length=200, verbose_name="Source")),
                ("old_first_day", models.DateField(null=True, verbose_name="Was")),
                ("old_source", models.CharField(blank=True, max_length=200)),
                ("old_origin", models.CharField(blank=True, max_length=200)),
                ("is_undo", models.BooleanField(default=False)),
            ],
            options={
                "verbose_name": "change",
                "verbose_name_plural": "history",
                "ordering": ["-id"],
                "indexes": [
                    models.Index(fields=["method", "hijri_year", "hijri_month"], name="changes_of_a_month")
                ],
            },
        ),
        migrations.CreateModel(
            name="Permit",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("method", models.CharField(max_length=40, verbose_name="Authority")),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="permits",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "authority that it may announce for",
                "verbose_name_plural": "authorities that it may announce for",
                "constraints": [models.UniqueConstraint(fields=("user", "method"), name="one_permit")],
            },
        ),
    ]
