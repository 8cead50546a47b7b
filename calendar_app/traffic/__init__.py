"""Keeping the site answering under a crowd: who is asking, how often, and in which lane."""
