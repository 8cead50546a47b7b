"""Analyses of arithmetic calendars. Only `hijrical study` and the studies' page import these."""
