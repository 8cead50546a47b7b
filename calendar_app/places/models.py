"""What every worker must share to use an address server politely. All of it can be thrown away."""

from django.db import models


class GeocoderTurn(models.Model):
    """A single row: when any worker last took a turn to call the server."""

    taken_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"Turn taken at {self.taken_at}"


class GeocoderUse(models.Model):
    """How much one server has been asked today, and how long it is to be left alone."""

    server = models.CharField(max_length=64, primary_key=True)  # a digest of its URL
    day = models.DateField(null=True)  # in UTC
    requests_that_day = models.PositiveIntegerField(default=0)
    refusals_in_a_row = models.PositiveIntegerField(default=0)
    paused_until = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.server


class AddressSearch(models.Model):
    """The places that one search found, under a digest of what was asked."""

    digest = models.CharField(max_length=64, primary_key=True)
    locations = models.JSONField()
    fetched_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.digest
