"""The month starts that authorities have announced. These are users' data, and are never dropped."""
