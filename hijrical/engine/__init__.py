"""Calendar arithmetic and astronomy.

Each layer builds on those before it: days and dates, sky, criteria, methods, storage.
"""
