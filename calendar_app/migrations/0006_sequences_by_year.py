from django.apps.registry import Apps
from django.db import migrations, models


def start_from_the_highest_number(apps: Apps, _schema_editor: object) -> None:
    """Make the highest of the numbers that were kept by month the minimum, so that none can fall."""
    for revision in apps.get_model("calendar_app", "Revision").objects.all():
        revision.minimum_sequence = max(revision.sequences.values(), default=0)
        revision.sequences = {}
        revision.save()


class Migration(migrations.Migration):
    dependencies = [("calendar_app", "0005_permits_and_history")]

    operations = [
        migrations.RemoveField("revision", "changed_at"),
        migrations.RemoveField("revision", "snapshot"),
        migrations.RenameField("revision", "home", "database_identity"),
        migrations.RenameField("revision", "stamps", "sequences"),
        migrations.AddField("revision", "minimum_sequence", models.BigIntegerField(default=0)),
        migrations.AddField("revision", "engine_version", models.PositiveIntegerField(default=0)),
        migrations.RunPython(start_from_the_highest_number, migrations.RunPython.noop),
    ]
