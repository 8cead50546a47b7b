from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("calendar_app", "0002_announcements"),
    ]

    operations = [
        migrations.CreateModel(
            name="GeocoderUse",
            fields=[
                ("server", models.CharField(max_length=64, primary_key=True, serialize=False)),
                ("day", models.DateField(null=True)),
                ("requests_that_day", models.PositiveIntegerField(default=0)),
                ("refusals_in_a_row", models.PositiveIntegerField(default=0)),
                ("paused_until", models.DateTimeField(null=True)),
            ],
        ),
    ]
