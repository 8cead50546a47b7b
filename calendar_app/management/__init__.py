"""The commands, and what they prepare before the first request."""
