"""The tables of authorities, their announcements, who may announce, and the history."""

from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.db.models.signals import post_delete
from django.dispatch import receiver
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calendar_app.announcements.revisions import Revision, record_change, year_key
from hijrical.engine import days
from hijrical.engine.dates import iso_month, lunation_of
from hijrical.engine.directory import NEVER_FREE, is_built_in
from hijrical.engine.methods import METHODS
from hijrical.engine.methods.method import BUILT_IN_PREFIX


class Authority(models.Model):
    """A mosque or council, offered as a method of its own."""

    id = models.SlugField(
        _("Id in links"), primary_key=True, max_length=40, help_text=_("For example: east-street-mosque")
    )
    name = models.CharField(_("Name"), max_length=100)
    base_method = models.CharField(
        _("Forecast by"), max_length=40, help_text=_("This method dates the months not yet announced.")
    )

    class Meta:
        ordering = ["name"]
        verbose_name = _("authority")
        verbose_name_plural = _("authorities")

    def __str__(self) -> str:
        return self.name

    @transaction.atomic
    def save(self, *args: Any, **kwargs: Any) -> None:
        Revision.lock()
        if not Authority.objects.filter(id=self.id, name=self.name, base_method=self.base_method).exists():
            _record_authority_change(self.id)
        super().save(*args, **kwargs)

    def clean(self) -> None:
        self.id = self.id.lower()
        if self._state.adding and self.id in NEVER_FREE:
            raise ValidationError({"id": gettext("“%(value)s” is already a method.") % {"value": self.id}})
        if self.base_method not in METHODS:
            message = gettext("There is no method “%(value)s”.") % {"value": self.base_method}
            raise ValidationError({"base_method": message})


class AnnouncementQuerySet(models.QuerySet["Announcement"]):
    @transaction.atomic
    def delete(self) -> tuple[int, dict[str, int]]:
        """Delete the rows, and record one change for them all."""
        Revision.lock()
        if keys := {each.sequence_key for each in self.all()}:
            record_change(keys)
        return super().delete()


class Announcement(models.Model):
    """The day on which an authority said that a month starts.

    Saving and deleting tell the workers and the feeds. After `update` or a bulk write, call `record_change`.
    """

    method = models.CharField(_("Authority"), max_length=40)  # the id of a method or of an `Authority`
    hijri_year = models.PositiveSmallIntegerField(_("Hijri year"))
    hijri_month = models.PositiveSmallIntegerField(_("Hijri month"))
    first_day = models.DateField(
        _("First day"), help_text=_("The first daytime of the month, not the evening of the sighting.")
    )
    source = models.CharField(
        _("Source"), max_length=200, blank=True, help_text=_("Readers see this beside the date.")
    )
    # Blank if the row was entered on this site.
    origin = models.CharField(_("Fetched from"), max_length=200, blank=True, editable=False)

    objects = AnnouncementQuerySet.as_manager()

    class Meta:
        ordering = ["method", "hijri_year", "hijri_month"]
        constraints = [
            models.UniqueConstraint(fields=["method", "hijri_year", "hijri_month"], name="one_announcement")
        ]
        verbose_name = _("announcement")
        verbose_name_plural = _("announcements")

    def __str__(self) -> str:
        return f"{self.method} {iso_month(self.lunation)}"

    @transaction.atomic
    def save(self, *args: Any, **kwargs: Any) -> None:
        Revision.lock()
        old = Announcement.objects.filter(pk=self.pk).first()
        super().save(*args, **kwargs)
        if old is None:
            record_change([self.sequence_key])
        elif old.shown_values != self.shown_values:
            record_change([old.sequence_key, self.sequence_key])

    @transaction.atomic
    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        record_change([self.sequence_key])
        return super().delete(*args, **kwargs)

    @property
    def sequence_key(self) -> str:
        return year_key(self.method, self.hijri_year)

    @property
    def shown_values(self) -> tuple[object, ...]:
        """The values that readers can see, which are all but the origin."""
        return self.method, self.hijri_year, self.hijri_month, self.first_day, self.source

    @property
    def lunation(self) -> int:
        return lunation_of(self.hijri_year, self.hijri_month)

    @property
    def day(self) -> int:
        return days.from_date(self.first_day)


class Permit(models.Model):
    """An account's permission to announce for one authority. An account with permits is limited to them."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="permits")
    method = models.CharField(_("Authority"), max_length=40)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "method"], name="one_permit")]
        verbose_name = _("authority that it may announce for")
        verbose_name_plural = _("authorities that it may announce for")

    def __str__(self) -> str:
        return self.method


class Change(models.Model):
    """One line of the history of announcements. A blank day means that there was, or is now, no row."""

    at = models.DateTimeField(_("When"), auto_now_add=True)
    by = models.CharField(_("Who"), max_length=200)  # text, so that it outlasts the account
    method = models.CharField(_("Authority"), max_length=40)
    hijri_year = models.PositiveSmallIntegerField(_("Hijri year"))
    hijri_month = models.PositiveSmallIntegerField(_("Hijri month"))
    first_day = models.DateField(_("First day"), null=True)
    source = models.CharField(_("Source"), max_length=200, blank=True)
    old_first_day = models.DateField(_("Was"), null=True)
    old_source = models.CharField(max_length=200, blank=True)
    old_origin = models.CharField(max_length=200, blank=True)
    is_undo = models.BooleanField(default=False)

    class Meta:
        ordering = ["-id"]
        indexes = [models.Index(fields=["method", "hijri_year", "hijri_month"], name="changes_of_a_month")]
        verbose_name = _("change")
        verbose_name_plural = _("history")

    def __str__(self) -> str:
        return f"{self.method} {self.hijri_year}-{self.hijri_month:02d}"

    @classmethod
    def between(cls, old: Announcement | None, new: Announcement | None, by: str) -> "Change":
        """Return the unsaved record of a row being added, altered or deleted."""
        row = new or old
        assert row is not None
        change = cls(by=by, method=row.method, hijri_year=row.hijri_year, hijri_month=row.hijri_month)
        if new:
            change.first_day, change.source = new.first_day, new.source
        if old:
            change.old_first_day, change.old_source, change.old_origin = old.first_day, old.source, old.origin
        return change


@receiver(post_delete, sender=Authority)
def _release_id(instance: Authority, **_details: Any) -> None:
    """Give a deleted authority's id back to the built-in method of that id, if there is one."""
    _record_authority_change(instance.id)
    Permit.objects.filter(method=instance.id).delete()  # or they would pass to the id's next owner
    if not Announcement.objects.filter(method=instance.id).exists():
        rename_method(BUILT_IN_PREFIX + instance.id, instance.id)


def _record_authority_change(authority_id: str) -> None:
    # Taking or releasing a built-in method's id renames that method, on which other calendars may depend.
    record_change([authority_id], everything=is_built_in(authority_id))


def rename_method(old_id: str, new_id: str) -> None:
    """Move a method's announcements, history and permits to the id that it now has on this site."""
    for model in (Announcement, Change, Permit):
        model.objects.filter(method=old_id).update(method=new_id)
