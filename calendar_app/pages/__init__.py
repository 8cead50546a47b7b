"""The parts of which pages are made: the frame, menus, grids, cards and links."""
