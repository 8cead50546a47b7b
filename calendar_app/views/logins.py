"""Logging in to `/announce/` and out again. django-axes counts the failures, as it does for the admin."""

from django.contrib import auth
from django.contrib.auth.forms import AuthenticationForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from calendar_app.reader.choices import Choices
from calendar_app.views.page import private_page, show
from calendar_app.views.paths import url


@sensitive_post_parameters("password")
@private_page
def log_in(request: HttpRequest, choices: Choices) -> HttpResponse:
    error = ""
    if request.method == "POST":
        form = AuthenticationForm(request, request.POST)
        if form.is_valid():
            auth.login(request, form.get_user())
            return redirect(f"{url('announce')}?{request.GET.urlencode()}")
        error = gettext("That name and password do not match an account.")
    return login_page(request, choices, error)


def login_page(request: HttpRequest, choices: Choices, error: str = "", status: int = 200) -> HttpResponse:
    context = {
        "error": error,
        "username": request.POST.get("username", ""),
        "onward": request.GET.urlencode(),
    }
    return show(request, choices, "announce/login.html", context, status)


@never_cache
@require_POST
def log_out(request: HttpRequest) -> HttpResponse:
    auth.logout(request)
    return redirect("login")
