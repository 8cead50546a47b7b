"""Remove query strings from the log, because they hold readers' positions."""

import logging
import re

_QUERY = re.compile(r"(?<=[\w/])\?[^\s\"']+")


class WithoutQueries(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return _QUERY.sub("?…", super().format(record))
