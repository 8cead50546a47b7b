"""Django's PostgreSQL backend, made to work the same directly and through a pooler such as PgBouncer."""
