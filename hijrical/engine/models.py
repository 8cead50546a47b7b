"""Django looks for models here; they live with the rest of the storage."""

from hijrical.engine.storage.models import StoredEvening, StoredYear

__all__ = ["StoredEvening", "StoredYear"]
