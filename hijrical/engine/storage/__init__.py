"""The part of the engine that knows Django: results kept in the database."""

from hijrical.engine import RELEASED

__path__.append(f"{RELEASED}/storage")
