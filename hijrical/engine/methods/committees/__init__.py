"""Authorities that look for the crescent, and the odds of each day that they may announce."""
