"""Put numbers, dates and the engine's findings into the reader's language."""
