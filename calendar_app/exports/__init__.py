"""Files for other programs: the iCalendar feed, a year as CSV, and a converted spreadsheet."""
