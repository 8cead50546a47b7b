"""The land: Natural Earth's outlines (public domain), unchanged from npm's world-atlas 2.0.2."""
