"""When each day's fast begins and ends. The voluntary fasts' days are in `engine/fasts.py`."""
