"""Converting a spreadsheet: the form, a preview of what was understood, and the file. Nothing is kept."""

import re
from typing import Any
from urllib.parse import quote

from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.views.decorators.csrf import csrf_exempt

from calendar_app.errors import with_status_of
from calendar_app.reader.choices import Choices
from calendar_app.reader.choices_form import read_choices
from calendar_app.reader.date_form import WEEKDAYS, read_sheet_question
from calendar_app.reader.fields import missing
from calendar_app.reader.requests import url_choices
from calendar_app.sheets.converting import LARGEST_SHEET_BYTES, convert_sheet, preview_sheet
from calendar_app.sheets.formats import too_large
from calendar_app.sheets.report import Report
from calendar_app.views.page import is_swap, page, refused, show
from calendar_app.views.paths import url
from calendar_app.views.picker import short_list
from calendar_app.wording.phrases import say
from hijrical.engine.text import Refusal

_FORM_BYTES = 100_000  # around the file
_MOST_FAILURES_LISTED = 1000  # for each column. The file marks them all
_MEDIA_TYPES = {
    ".csv": "text/csv",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


@csrf_exempt  # it changes nothing and keeps nothing
def convert_file(request: HttpRequest) -> HttpResponse:
    """Return the converted file, or with `preview`, a report of how it would be read."""
    if request.method != "POST":
        return redirect(f"{url('convert')}?{request.GET.urlencode()}")
    try:
        choices = url_choices(request)
    except Refusal as refusal:
        return refused(request, None, refusal)
    posted = None
    try:
        if int(request.headers.get("Content-Length") or 0) > LARGEST_SHEET_BYTES + _FORM_BYTES:
            raise too_large(LARGEST_SHEET_BYTES)
        posted = request.POST
        if not (file := request.FILES.get("file")):
            raise missing("file", "staff.xlsx")
        method_id = posted.get("method", "").strip()
        used = read_choices(QueryDict(choices.query_for(method_id))) if method_id else choices
        used.record.require_checked(used.method)
        arguments = used, file.read(), read_sheet_question(posted), used.today
        if posted.get("preview"):
            return _show_form(request, choices, upload_form(choices, posted, preview_sheet(*arguments)))
        result = convert_sheet(*arguments)
    except Refusal as refusal:
        form = upload_form(choices, posted, error=say(refusal.phrase))
        return with_status_of(refusal, _show_form(request, choices, form))
    stem = re.sub(r"\.\w{1,4}$|[^\w .-]", "", file.name or "")[:80]
    headers = {
        "Content-Disposition": f"attachment; filename*=UTF-8''{quote(f'{stem}-converted{result.suffix}')}"
    }
    return HttpResponse(result.content, _MEDIA_TYPES[result.suffix], headers=headers)


@page
def refuse_large_file(request: HttpRequest, choices: Choices) -> HttpResponse:
    """Say that a file is too large. A proxy that has refused one asks for this in place of its own error."""
    response = _show_form(
        request, choices, upload_form(choices, error=say(too_large(LARGEST_SHEET_BYTES).phrase))
    )
    response.status_code = 413
    return response


def upload_form(
    choices: Choices, posted: QueryDict | None = None, report: Report | None = None, error: str = ""
) -> dict[str, Any]:
    """Return what the upload's form shows: its presets, or what was posted and what came of it."""
    if posted is None:
        posted = QueryDict("for_spreadsheet=1")
    # Most Hijri dates in documents are Umm al-Qura's.
    preset = choices.method_id if choices.has_chosen_method else choices.directory.id_here("umm-al-qura")
    sheets = report.sheets if report else []
    headings = list(dict.fromkeys(heading for sheet in sheets for heading in sheet.headings if heading))
    columns = list(dict.fromkeys(filter(None, posted.getlist("column"))))
    sheet_names = [sheet.name for sheet in sheets] if len(sheets) > 1 else []
    chosen_sheets = list(filter(None, posted.getlist("sheet")))
    return {
        "posted": posted,
        "methods": short_list(choices),
        "method_id": posted.get("method") or preset,
        "report": report,
        "error": error,
        # A column or sheet that was asked for stays on offer, even if the file turned out to lack it.
        "columns": [(name, name in columns) for name in dict.fromkeys([*headings, *columns])],
        "sheets": [(name, name in chosen_sheets) for name in dict.fromkeys([*sheet_names, *chosen_sheets])],
        "largest_megabytes": LARGEST_SHEET_BYTES // 10**6,
        "most_failures": _MOST_FAILURES_LISTED,
    }


def _show_form(request: HttpRequest, choices: Choices, form: dict[str, Any]) -> HttpResponse:
    if is_swap(request):  # only the report changes, so the browser keeps the chosen file
        return render(request, "convert/report.html", {"upload": form})
    context = {"path": url("convert"), "weekdays": list(enumerate(WEEKDAYS)), "upload": form}
    return show(request, choices, "convert.html", context)
