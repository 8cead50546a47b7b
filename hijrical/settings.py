"""Every setting, read from the environment. docs/settings.md lists the variables."""

import gc
import hashlib
import os
from datetime import timedelta
from importlib.metadata import version
from pathlib import Path
from typing import Any

import environ
from django.core.exceptions import ImproperlyConfigured
from platformdirs import user_data_path

from hijrical.secret import kept_secret_key
from hijrical.styles import joined_css, policy_source

env = environ.Env()

# Our matrices are small, and a pool of threads in every worker would only fight over the cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# A page makes thousands of short-lived objects. At the usual 700, collecting them takes a tenth of its time.
gc.set_threshold(10_000)


def _flag(name: str) -> bool:
    value = env.str(name, "").strip().lower()
    if value not in {"", "0", "false", "no", "off", "1", "true", "yes", "on"}:
        raise ImproperlyConfigured(f"{name} is {value!r}; it must be 1 or 0.")
    return value in {"1", "true", "yes", "on"}


def _count(name: str, default: int) -> int:
    value = env.str(name, "").strip() or str(default)
    if not value.isdecimal():
        raise ImproperlyConfigured(f"{name} is {value!r}; it must be a whole number.")
    return int(value)


# A wheel carries templates/ and static/ inside the package; a checkout has them beside it.
_PACKAGE_DIR = Path(__file__).resolve().parent
_ASSET_DIR = _PACKAGE_DIR if (_PACKAGE_DIR / "templates").is_dir() else _PACKAGE_DIR.parent

DATA_DIR = Path(env.str("HIJRICAL_DATA_DIR", "") or user_data_path("hijrical")).expanduser().resolve()
try:
    DATA_DIR.mkdir(parents=True, exist_ok=True)
    SECRET_KEY = env.str("HIJRICAL_SECRET_KEY", "") or kept_secret_key(DATA_DIR)
except OSError as error:
    raise ImproperlyConfigured(
        f"The data folder {DATA_DIR} cannot be written ({error.strerror}). "
        "Set HIJRICAL_DATA_DIR to one that can."
    ) from error

DEBUG = _flag("HIJRICAL_DEBUG")
ALLOWED_HOSTS = [
    *(host.strip() for host in env.list("HIJRICAL_ALLOWED_HOSTS", default=[])),
    *("localhost", "127.0.0.1", "[::1]"),
]

# The public set-up: a proxy in front ends TLS, and says so in X-Forwarded-Proto.
_HTTPS = _flag("HIJRICAL_HTTPS")
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = _HTTPS
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = _HTTPS
SECURE_HSTS_SECONDS = 365 * 86400 if _HTTPS else 0
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if _HTTPS else None
SECURE_REDIRECT_EXEMPT = ["^healthz$"]
SECURE_REFERRER_POLICY = "same-origin"  # our URLs hold the reader's position
CSRF_FAILURE_VIEW = "calendar_app.views.problems.forged_or_stale_form"
PROXY_COUNT = _count("HIJRICAL_PROXY_COUNT", int(_HTTPS))
HEAVY_PER_MINUTE = _count("HIJRICAL_HEAVY_PER_MINUTE", 240)

GEOCODER_URL = env.str("HIJRICAL_GEOCODER_URL", "https://nominatim.openstreetmap.org").strip()
if GEOCODER_URL and not GEOCODER_URL.startswith(("http://", "https://")):
    raise ImproperlyConfigured(
        f"HIJRICAL_GEOCODER_URL is {GEOCODER_URL!r}; it must start with http:// or https://, or be empty."
    )
GEOCODER_CONTACT = " ".join(env.str("HIJRICAL_GEOCODER_CONTACT", "").split())
REFERENCE_DIR = env.str("HIJRICAL_REFERENCE_DIR", "")
MAX_STORED_RESULTS = _count("HIJRICAL_MAX_STORED_RESULTS", 200_000)

_database: dict[str, Any] = (
    env.db_url("DATABASE_URL")
    if env.str("DATABASE_URL", "")
    else {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "hijrical.sqlite3"}
)
if _database.get("ENGINE") == "django.db.backends.sqlite3":
    _database["OPTIONS"] = {
        "init_command": "PRAGMA journal_mode=WAL;PRAGMA synchronous=NORMAL;PRAGMA journal_size_limit=9000000",
        "transaction_mode": "IMMEDIATE",
        "timeout": 2,
    }
elif _database.get("ENGINE") == "django.db.backends.postgresql":
    _database |= {
        "ENGINE": "hijrical.postgresql",
        "OPTIONS": {"connect_timeout": 2, "tcp_user_timeout": 5000, **_database.get("OPTIONS", {})},
        "DISABLE_SERVER_SIDE_CURSORS": True,  # they outlive a transaction, and so a pooler's loan
        "POOLED_CONN_MAX_AGE": _database.get("CONN_MAX_AGE") or 0,
    }
else:
    raise ImproperlyConfigured("DATABASE_URL must start with postgres:// or sqlite://.")
DATABASES = {"default": {**_database, "CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}}
DATA_UPLOAD_MAX_NUMBER_FIELDS = 5000  # the admin's form for deleting has one for each row
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

INSTALLED_APPS = [
    "calendar_app",
    "hijrical.engine",
    "axes",
    "django_htmx",
    "calendar_app.apps.OwnAdminConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "calendar_app.middleware.CompressionMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.middleware.http.ConditionalGetMiddleware",
    "calendar_app.middleware.cors_middleware",
    "django.middleware.common.CommonMiddleware",
    "calendar_app.traffic.freshness.freshness_middleware",
    "calendar_app.reader.language.language_middleware",
    "django_htmx.middleware.HtmxMiddleware",
    "calendar_app.middleware.RefusalsMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "hijrical.urls"
WSGI_APPLICATION = "hijrical.wsgi.application"
TEMPLATES = [
    {  # the site's pages, which Jinja renders in a third of the time
        "BACKEND": "django.template.backends.jinja2.Jinja2",
        "DIRS": [_ASSET_DIR / "templates"],
        "OPTIONS": {"environment": "calendar_app.pages.jinja.environment"},
    },
    {  # the admin's
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ]
        },
    },
]

AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
# By address and not by name, so that a stranger cannot lock the admin out on the eve of Ramadan.
AXES_LOCKOUT_PARAMETERS = ["ip_address"]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=5)
AXES_CLIENT_IP_CALLABLE = "calendar_app.traffic.queues.address_of"
AXES_LOCKOUT_CALLABLE = "calendar_app.views.problems.locked_out"
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = AXES_ENABLE_ADMIN = False
AXES_DISABLE_ACCESS_LOG = True
AXES_RESET_ON_SUCCESS = False  # or a volunteer's own login would buy more guesses at the admin's
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("MinimumLength", "CommonPassword")
]

LANGUAGE_CODE = "en"
LANGUAGES = [
    ("en", "English"),
    ("ar", "العربية"),
    ("id", "Bahasa Indonesia"),
    ("tr", "Türkçe"),
    ("ur", "اردو"),
    ("fr", "Français"),
    ("bn", "বাংলা"),
    ("fa", "فارسی"),
    ("ms", "Bahasa Melayu"),
    ("ha", "Hausa"),
    ("sw", "Kiswahili"),
    ("ru", "Русский"),
    ("hi", "हिन्दी"),
]
# For a mosque's own copy. The city and the method are checked when the server starts.
SITE_NAME = " ".join(env.str("HIJRICAL_SITE_NAME", "").split()) or "Hijrical"
DEFAULT_CITY, DEFAULT_METHOD, DEFAULT_LANG = (
    env.str(f"HIJRICAL_DEFAULT_{name}", "").strip() for name in ("CITY", "METHOD", "LANG")
)
# How the site's own mosque times the fast, as the parameters of those names.
DEFAULT_TIMES = {
    name: value
    for name in ("convention", "dawn_angle", "dawn_minutes", "maghrib_minutes")
    if (value := env.str(f"HIJRICAL_DEFAULT_{name.upper()}", "").strip())
}
if DEFAULT_LANG and DEFAULT_LANG not in dict(LANGUAGES):
    raise ImproperlyConfigured(
        f"HIJRICAL_DEFAULT_LANG is {DEFAULT_LANG!r}; it must be one of {', '.join(dict(LANGUAGES))}."
    )
TIME_ZONE = "UTC"


def _static_digest() -> str:
    digest = hashlib.sha256("".join(map(version, ("hijrical-web", "django", "django-htmx"))).encode())
    for path in sorted((_ASSET_DIR / "static").rglob("*.*")):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:10]


# The URL changes with any file and with each release, so browsers may keep them for ever with no build step.
STATIC_URL = f"/static/{_static_digest()}/"
STATICFILES_DIRS = [_ASSET_DIR / "static"]
WHITENOISE_USE_FINDERS = True
WHITENOISE_IMMUTABLE_FILE_TEST = None if DEBUG else "."

INLINE_CSS = joined_css(_ASSET_DIR / "static" / "css")
# One policy for every page: a page that HTMX swaps in lives under that of the page first loaded.
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        # Firefox 128 judges the world map's <use> of its outlines by default-src, not by img-src.
        "default-src": ["'self'"],
        **{f"{kind}-src": ["'none'"] for kind in ("object", "font", "media")},
        **{f"{kind}-src": ["'self'"] for kind in ("script", "worker", "img", "connect", "manifest", "frame")},
        "style-src": ["'self'", policy_source(INLINE_CSS)],
        "form-action": ["'self'"],
        "base-uri": ["'none'"],
        "frame-ancestors": ["'none'"],
    }
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {
            "class": "hijrical.logs.WithoutQueries",
            "format": "%(asctime)s %(levelname)s %(name)s: %(message)s",
        }
    },
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "ERROR"},
        "django.server": {"handlers": [], "level": "INFO", "propagate": True},
    },
}
