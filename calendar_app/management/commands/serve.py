import ctypes
import multiprocessing
import os
import socket
import threading
from argparse import ArgumentParser
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.process import BaseProcess
from typing import Any

from django.conf import settings
from django.core.management.base import CommandError
from django.db import connections
from django.utils.module_loading import import_string
from granian import Granian
from granian.constants import Interfaces
from granian.log import LogLevels

from calendar_app.management.preparation import prepare
from calendar_app.traffic.queues import SERVER_THREADS
from hijrical.command import PlainHelpCommand

_M_ARENA_MAX = -8


class Command(PlainHelpCommand):
    help = "Migrate, prepare the data, and serve the calendar."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1")
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--workers", type=int, default=min(os.cpu_count() or 1, 4))

    def handle(self, *args: Any, host: str, port: int, workers: int, **options: Any) -> None:
        if workers < 1:
            raise CommandError(f"--workers is {workers}; it must be at least 1.")
        address = _free_address(host, port)
        prepare()
        _share_memory_between_threads()
        connections.close_all()  # workers must not share this process's connection
        name = f"[{host}]" if ":" in host else host
        _allow_host(name)
        self.stdout.write(f"Hijrical is at http://{name}:{port}/ and keeps its data in {settings.DATA_DIR}")
        self.stdout.flush()
        Granian(
            "hijrical.wsgi:application",
            address=address,
            port=port,
            interface=Interfaces.WSGI,
            workers=workers,
            blocking_threads=SERVER_THREADS,
            respawn_failed_workers=True,
            workers_kill_timeout=5,
            log_level=LogLevels.error,
        ).serve(target_loader=_load_in_worker)


def _load_in_worker(target: str) -> Callable[..., Any]:
    """Return the WSGI application, and see that this worker does not outlive its parent."""
    if parent := multiprocessing.parent_process():
        threading.Thread(target=_exit_after, args=[parent], daemon=True).start()
    return import_string(target.replace(":", "."))


def _exit_after(parent: BaseProcess) -> None:
    parent.join()
    os._exit(1)  # nobody would restart us or stop us, and we would keep the port from a new server


def _share_memory_between_threads() -> None:
    """Stop glibc from keeping a pool of freed memory for each thread. Forked workers inherit this."""
    with suppress(OSError, AttributeError, TypeError):  # another C library
        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)


def _free_address(host: str, port: int) -> str:
    """Return the address to listen on, if it is free. Granian would silently share a port with its twin."""
    if not 1 <= port <= 65535:
        raise CommandError(f"--port is {port}; it must be from 1 to 65535.")
    try:
        family, *_, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        socket.create_server(address, family=family).close()
    except OSError as error:
        raise CommandError(f"Cannot listen on {host} port {port}: {error.strerror}.") from error
    return str(address[0])


def _allow_host(name: str) -> None:
    """Allow a host in the settings and the environment, since workers may be forked or started afresh."""
    settings.ALLOWED_HOSTS.append(name)
    os.environ["HIJRICAL_ALLOWED_HOSTS"] = ",".join(settings.ALLOWED_HOSTS)
