"""Spreadsheet files, read and written as people's programs expect."""
