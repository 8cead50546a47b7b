"""Models that weigh the crescent's light against the twilight. See docs/physical-models.md."""
