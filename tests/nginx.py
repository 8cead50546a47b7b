"""deploy/nginx.conf under a real nginx on loopback. Only its addresses and paths are changed.

with serving(env | PUBLIC) as server, nginx_before(server.url) as proxy:
    proxy.request("/").status
"""

import ssl
import subprocess
import tempfile
from contextlib import closing, contextmanager
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPMessage, HTTPSConnection
from pathlib import Path

from tests.server import free_port, listening, system_program

SHIPPED = Path(__file__).parent.parent / "deploy" / "nginx.conf"
HOST = "calendar.example.org"
PUBLIC = {"HIJRICAL_HTTPS": "1", "HIJRICAL_ALLOWED_HOSTS": HOST}  # the settings of docs/deployment.md


@dataclass
class Reply:
    status: int
    headers: HTTPMessage
    body: bytes


@dataclass
class Proxy:
    folder: Path  # holds the logs, until nginx stops
    http_port: int
    https_port: int

    @property
    def url(self):
        return f"https://127.0.0.1:{self.https_port}"

    def tls(self):
        """A context that trusts this nginx's certificate, for any client."""
        return ssl.create_default_context(cafile=self.folder / "fullchain.pem")

    def connect(self, secure=True):
        if secure:
            return HTTPSConnection("127.0.0.1", self.https_port, timeout=60, context=self.tls())
        return HTTPConnection("127.0.0.1", self.http_port, timeout=60)

    def request(self, path, body=None, headers=None, secure=True):
        """A GET, or a POST of `body`. Redirects are not followed."""
        with closing(self.connect(secure)) as connection:
            connection.request(
                "GET" if body is None else "POST", path, body, {"Host": HOST} | (headers or {})
            )
            response = connection.getresponse()
            return Reply(response.status, response.headers, response.read())


@contextmanager
def nginx_before(*server_urls):
    with tempfile.TemporaryDirectory() as scratch:
        proxy = Proxy(Path(scratch), free_port(), free_port())
        proxy.folder.chmod(0o755)  # started by root, the workers run as nobody
        _make_certificate(proxy.folder)
        (proxy.folder / "nginx.conf").write_text(_configuration(proxy, server_urls))
        command = [system_program("nginx"), "-p", scratch, "-c", "nginx.conf", "-e", "stderr"]
        with listening(command, proxy.https_port, proxy.folder / "nginx.log"):
            yield proxy


def _make_certificate(folder):
    request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout privkey.pem"
    names = f"-out fullchain.pem -subj /CN={HOST} -addext subjectAltName=DNS:{HOST},IP:127.0.0.1"
    command = [system_program("openssl"), *request.split(), *names.split()]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)


def _configuration(proxy, server_urls):
    site = SHIPPED.read_text()
    for shipped, ours in {
        "server 127.0.0.1:8000;": "".join(f"server {url.removeprefix('http://')};" for url in server_urls),
        "listen 80;": f"listen 127.0.0.1:{proxy.http_port};",
        "listen 443 ": f"listen 127.0.0.1:{proxy.https_port} ",
        f"/etc/letsencrypt/live/{HOST}": str(proxy.folder),
        "/var/log/nginx": str(proxy.folder),
        "/var/lib/nginx": str(proxy.folder),
    }.items():
        assert shipped in site, f"{SHIPPED.name} no longer has “{shipped}”"
        site = site.replace(shipped, ours)
    assert site.count("listen ") == site.count("listen 127.0.0.1:")
    scratch = "".join(
        f"{kind}_temp_path {kind};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    )
    # Around it, what Debian's own nginx.conf has.
    return f"""
        daemon off; pid nginx.pid; error_log stderr; worker_processes auto;
        events {{ worker_connections 768; }}
        http {{ access_log access.log; {scratch}\n{site} }}
    """
