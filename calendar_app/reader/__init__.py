"""Read a request's query, cookie and language into checked values. Raw parameters stop here."""
