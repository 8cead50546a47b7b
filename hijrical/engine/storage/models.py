from django.db import models


class StoredResult(models.Model):
    """A computed result, which can be deleted at any time and computed again."""

    key = models.CharField(max_length=160)  # the engine's version, the method and the place
    number = models.IntegerField()
    figures = models.TextField()  # separated by spaces

    class Meta:
        abstract = True
        constraints = [models.UniqueConstraint(fields=["key", "number"], name="one_%(class)s")]

    def __str__(self) -> str:
        return f"{self.key} {self.number}"


class StoredYear(StoredResult):
    """The twelve month starts of the Hijri year `number`."""


class StoredEvening(StoredResult):
    """The sunset, moonset and conjunction of the day `number`; all else follows from those."""
