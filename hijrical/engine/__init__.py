"""Calendar arithmetic and astronomy.

Each layer builds on those before it: days and dates, sky, criteria, methods, storage.
"""

from os.path import dirname, join

RELEASED = join(dirname(dirname(__file__)), "released")  # import paths that only old programs use
__path__.append(join(RELEASED, "engine"))
