"""Work out, once and from plain values, the answers that pages, files and the API all give."""
