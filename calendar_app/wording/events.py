"""Name events in the reader's language."""

from django.utils.translation import gettext

from hijrical.engine.events import Event
from hijrical.engine.text import without_overrides


def event_name(event: Event) -> str:
    return without_overrides(event.name) if event.is_own else gettext(event.name)


def event_label(event: Event) -> str:
    """Return an event's name, with "(night)" after a night's, for use where nothing else shows that."""
    name = event_name(event)
    return gettext("%(event)s (night)") % {"event": name} if event.is_night else name
