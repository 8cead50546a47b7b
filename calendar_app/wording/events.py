"""What to call an event."""

from django.utils.translation import gettext

from hijrical.engine.events import Event


def event_name(event: Event) -> str:
    return event.name if event.is_own else gettext(event.name)


def event_label(event: Event) -> str:
    """For where nothing else says that it is a night."""
    name = event_name(event)
    return gettext("%(event)s (night)") % {"event": name} if event.is_night else name
