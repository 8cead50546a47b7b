"""A released import path. The class lives in `store`."""

from hijrical.engine.storage.store import Figures, logger
from hijrical.engine.storage.store import Store as Shelf

__all__ = ["Figures", "Shelf", "logger"]
