"""Jinja, and what the site's templates may call."""
