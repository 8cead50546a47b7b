"""Kept so that released imports still work. The class is `store.Store`."""

from hijrical.engine.storage.store import Figures, logger
from hijrical.engine.storage.store import Store as Shelf

__all__ = ["Figures", "Shelf", "logger"]
