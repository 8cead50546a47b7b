"""The JSON API ignores the cookie's place and method, so that a URL always has one answer."""
