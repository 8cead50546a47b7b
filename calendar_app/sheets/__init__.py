"""Convert a spreadsheet's dates. `converting` has the entry points, and `formats` reads and writes files."""
