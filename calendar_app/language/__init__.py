"""Write one number, date or name in the reader's language. Sentences about a calendar are in `answers`."""
