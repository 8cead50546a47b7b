"""Who is asking, and what: the query, the cookie and the language. Raw parameters stop here."""
