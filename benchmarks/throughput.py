"""Good replies a second for one URL, by `wrk` on loopback: 32 connections, with gzip."""

import re
import subprocess

from tests.nginx import HOST
from tests.server import system_program

_SECONDS = 4


def good_replies_a_second(url: str) -> float:
    headers = ("Accept-Encoding: gzip", f"Host: {HOST}", "X-Forwarded-Proto: https")
    command = [system_program("wrk"), "--threads=1", "--connections=32", *(f"-H{each}" for each in headers)]
    subprocess.run([*command, "--duration=1s", url], check=True, capture_output=True)  # fills the caches
    report = subprocess.check_output([*command, f"--duration={_SECONDS}s", url], text=True)
    ((replies, seconds),) = re.findall(r"(\d+) requests in ([\d.]+)s", report)
    refused = sum(map(int, re.findall(r"Non-2xx or 3xx responses: (\d+)", report)))
    return (int(replies) - refused) / float(seconds)
