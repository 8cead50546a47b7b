"""Converting a spreadsheet: the form, a preview of what was understood, and the file. Nothing is kept."""

import re
import time
from typing import Any
from urllib.parse import quote

from django.core.files.uploadedfile import UploadedFile
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.views.decorators.csrf import csrf_exempt

from calendar_app.errors import with_status_of
from calendar_app.language.phrases import say
from calendar_app.pages.frame import is_swap, refused, show
from calendar_app.pages.paths import url
from calendar_app.pages.upload_form import choices_for, upload_form
from calendar_app.reader.choices import Choices
from calendar_app.reader.choices_query import read_choices
from calendar_app.reader.date_query import WEEKDAYS
from calendar_app.reader.own_calendar import url_choices
from calendar_app.reader.parameters import missing
from calendar_app.routes import Route, page
from calendar_app.sheets.confined import Outcome, convert_confined
from calendar_app.sheets.converting import LARGEST_SHEET_BYTES
from calendar_app.sheets.formats import too_large
from calendar_app.sheets.options import PART_FIELDS, read_sheet_question
from calendar_app.sheets.report import Report
from calendar_app.traffic.costs import MODERATE, TRIVIAL, UPLOAD
from calendar_app.traffic.departures import watch_client
from calendar_app.traffic.queues import CHILD_SECONDS
from hijrical.engine.text import Refusal

_FORM_BYTES = 100_000  # around the file
_MEDIA_TYPES = {
    ".csv": "text/csv",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".xlsm": "application/vnd.ms-excel.sheet.macroEnabled.12",
}


@Route(TRIVIAL, cost_of_a_post=UPLOAD)
@csrf_exempt  # it changes nothing and keeps nothing
def convert_file(request: HttpRequest) -> HttpResponse:
    """Return the converted file, or with `preview`, a report of how it would be read."""
    if request.method != "POST":
        return redirect(f"{url('convert')}?{request.GET.urlencode()}")
    try:
        choices = url_choices(request)
    except Refusal as refusal:
        return refused(request, None, refusal)
    posted: QueryDict | None = None
    try:
        if int(request.headers.get("Content-Length") or 0) > LARGEST_SHEET_BYTES + _FORM_BYTES:
            raise too_large(LARGEST_SHEET_BYTES)
        posted = request.POST
        if not (file := request.FILES.get("file")):
            raise missing("file", "staff.xlsx")
        posted = choices_for(file, posted)
        outcome = _outcome(request, choices, file, posted)
    except Refusal as refusal:
        form = upload_form(choices, posted, Outcome(Report(), say(refusal.phrase)))
        return with_status_of(refusal, _show_form(request, choices, form))
    if not outcome.suffix:
        form = upload_form(choices, posted, outcome)
        return _show_form(request, choices, form, 400 if outcome.error else 200)
    stem = re.sub(r"\.\w{1,4}$|[^\w .-]", "", file.name or "")[:80]
    headers = {
        "Content-Disposition": f"attachment; filename*=UTF-8''{quote(f'{stem}-converted{outcome.suffix}')}"
    }
    return HttpResponse(outcome.content, _MEDIA_TYPES[outcome.suffix], headers=headers)


def _outcome(
    request: HttpRequest, choices: Choices, file: "UploadedFile[bytes]", posted: QueryDict
) -> Outcome:
    is_waiting, is_preview = watch_client(request.META), bool(posted.get("preview"))
    if method_id := posted.get("method", "").strip():
        choices = read_choices(QueryDict(choices.query_for(method_id)))
    choices.record.require_checked(choices.method)
    if is_preview and not all(map(posted.get, PART_FIELDS)):  # the reader is still picking them
        posted = posted.copy()
        posted.update(dict.fromkeys(PART_FIELDS, ""))
    started = time.monotonic()
    try:
        return convert_confined(choices, file, read_sheet_question(posted), is_preview, is_waiting)
    finally:
        request.META[CHILD_SECONDS] = time.monotonic() - started


@page(MODERATE)
def refuse_large_file(request: HttpRequest, choices: Choices) -> HttpResponse:
    """Say that a file is too large. A proxy that has refused one asks for this in place of its own error."""
    outcome = Outcome(Report(), say(too_large(LARGEST_SHEET_BYTES).phrase))
    return _show_form(request, choices, upload_form(choices, outcome=outcome), 413)


def _show_form(
    request: HttpRequest, choices: Choices, form: dict[str, Any], status: int = 200
) -> HttpResponse:
    if is_swap(request):  # only the report changes, so the browser keeps the chosen file
        return render(request, "convert/report.html", {"upload": form}, status=status)
    context = {"path": url("convert"), "weekdays": list(enumerate(WEEKDAYS)), "upload": form}
    return show(request, choices, "convert.html", context, status)
