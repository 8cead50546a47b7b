"""Measurements of speed. They talk to a server of their own, on loopback, and end by themselves."""
