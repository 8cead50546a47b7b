"""Holding the engine against other people's tables and sighting reports."""
