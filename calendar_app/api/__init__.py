"""The JSON API. It ignores the cookie's place and method: a URL always has one answer."""
