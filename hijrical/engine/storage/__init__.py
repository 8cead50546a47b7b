"""The part of the engine that knows Django: results kept in the database."""
