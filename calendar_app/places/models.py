"""Workers share these tables to keep within an address server's limits. Their rows can be thrown away."""

from django.db import models


class GeocoderTurn(models.Model):
    """This table's single row records when any worker last took a turn to call the server."""

    taken_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"Turn taken at {self.taken_at}"


class GeocoderUse(models.Model):
    """A row counts one server's requests today, and says until when it must not be called."""

    server = models.CharField(max_length=64, primary_key=True)  # a digest of its URL
    day = models.DateField(null=True)  # in UTC
    requests_that_day = models.PositiveIntegerField(default=0)
    refusals_in_a_row = models.PositiveIntegerField(default=0)
    paused_until = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.server


class AddressSearch(models.Model):
    """A row caches the places that one search found, under a digest of the query."""

    digest = models.CharField(max_length=64, primary_key=True)
    locations = models.JSONField()
    fetched_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.digest
