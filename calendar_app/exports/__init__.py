"""Files that readers take away: the calendar feed, and a year as a table."""
