"""Compare the engine with other people's tables and sighting reports."""
