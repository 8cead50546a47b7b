"""Files for other programs: the iCalendar feed, and a year as CSV."""
