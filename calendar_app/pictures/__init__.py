"""Draw pictures, as SVG geometry for the templates or as PNG. The engine supplies every angle."""
