"""The admin's pages, where the operator records announcements, adds authorities and makes accounts."""

from calendar_app.admin import accounts, announcements, authorities

__all__ = ["accounts", "announcements", "authorities"]  # importing each registers it
