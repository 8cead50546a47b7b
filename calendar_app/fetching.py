"""One HTTP GET with limits on its total time and size."""

import asyncio
from collections.abc import Mapping
from contextlib import closing
from urllib.parse import urlsplit
from urllib.request import getproxies, proxy_bypass

import aiohttp


class StatusNotOk(ConnectionError):
    def __init__(self, status: int, headers: Mapping[str, str]) -> None:
        super().__init__(f"the server answered with status {status}")
        self.status = status
        self.headers = headers


class UnreadableReply(ValueError):
    """The reply is too long, cut short, or not HTTP."""


def fetch(
    url: str, *, headers: Mapping[str, str], seconds: float, max_bytes: int, redirects: int = 0
) -> bytes:
    """Return the body of a 200 reply. `seconds` covers everything; `max_bytes` counts the unpacked body.

    Raises TimeoutError, StatusNotOk, UnreadableReply, or ConnectionError when there is no reply.
    Their messages never quote the URL, which may be private.
    """
    # Not asyncio.run, which would wait past the deadline for a name look-up that hangs.
    with closing(asyncio.new_event_loop()) as loop:
        try:
            return loop.run_until_complete(
                asyncio.wait_for(_get(url, headers, max_bytes, redirects), seconds)
            )
        except aiohttp.TooManyRedirects:
            raise ConnectionError(f"the server redirected more than {redirects} times") from None
        except aiohttp.ClientHttpProxyError as error:
            raise ConnectionError(f"the proxy answered with status {error.status}") from None
        except (aiohttp.ClientResponseError, aiohttp.ClientPayloadError):
            raise UnreadableReply("the reply is damaged or is not HTTP") from None
        except aiohttp.ClientError as error:
            raise _no_reply(error) from None


async def _get(url: str, headers: Mapping[str, str], max_bytes: int, redirects: int) -> bytes:
    async with (
        aiohttp.ClientSession(timeout=aiohttp.ClientTimeout(), middlewares=[_send_once]) as session,
        session.get(
            url,
            headers=headers,
            proxy=_proxy_for(url),
            allow_redirects=redirects > 0,
            max_redirects=redirects + 1,
        ) as reply,
    ):
        if reply.status != 200:
            raise StatusNotOk(reply.status, reply.headers)
        body = bytearray()
        async for chunk in reply.content.iter_any():
            body += chunk
            if len(body) > max_bytes:
                raise UnreadableReply(f"the reply is longer than {max_bytes} bytes")
        return bytes(body)


async def _send_once(
    request: aiohttp.ClientRequest, send: aiohttp.ClientHandlerType
) -> aiohttp.ClientResponse:
    """aiohttp repeats a GET at once on these errors, which would break a caller's limit on its rate."""
    try:
        return await send(request)
    except (aiohttp.ServerDisconnectedError, aiohttp.ClientOSError) as error:
        raise _no_reply(error) from None


def _no_reply(error: aiohttp.ClientError) -> ConnectionError:
    return ConnectionError(f"no reply came ({type(error).__name__})")


def _proxy_for(url: str) -> str | None:
    """aiohttp's `trust_env` would read the same variables, but also send the passwords in ~/.netrc."""
    target = urlsplit(url)
    proxy = getproxies().get(target.scheme)
    if not proxy or proxy_bypass(target.netloc.rpartition("@")[2]):
        return None
    return proxy if "://" in proxy else f"http://{proxy}"
