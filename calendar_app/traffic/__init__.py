"""Keeping the site answering under a crowd: cached replies, rates and lanes."""
