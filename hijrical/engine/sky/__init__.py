"""Where the Sun and the Moon are, for arrays of places and days.

Instants are Julian dates in UT1, which follows the Earth's rotation; `clock` turns them into
the time that clocks show.
"""
