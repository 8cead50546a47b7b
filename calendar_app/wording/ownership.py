"""Know whether the starts and shifts on a page are the reader's own, or came with someone else's link."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_IS_VISITOR = ContextVar("is_visitor", default=False)


@contextmanager
def speaking_to_a_visitor(is_visiting: bool) -> Iterator[None]:
    """Within the block, call a changed date the link's and not the reader's, if they are visiting."""
    token = _IS_VISITOR.set(is_visiting)
    try:
        yield
    finally:
        _IS_VISITOR.reset(token)


def is_visitor() -> bool:
    return _IS_VISITOR.get()
