"""What pages, files and the API all say, worked out once from plain values."""
