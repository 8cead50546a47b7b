"""Numbers, dates and the engine's findings, in the reader's language."""
