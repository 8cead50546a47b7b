"""The Ramadan timetable as a picture for chats, and as CSV."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import translation
from django.utils.translation import gettext

from calendar_app.answers.fasting import Fast, Ramadan, written_time
from calendar_app.answers.tidings import Tidings
from calendar_app.answers.timetable import Timetable
from calendar_app.exports.timetable import timetable_csv
from calendar_app.language import dates as words
from calendar_app.language.digits import guarding_for, in_digits, verbatim
from calendar_app.language.names import coordinates, method_name, place_label
from calendar_app.language.phrases import capitalised
from calendar_app.pictures import timetable as picture
from calendar_app.pictures.lettering import Lettering, can_write
from calendar_app.reader.own_calendar import url_choices
from calendar_app.reader.titles import TitleQuery
from calendar_app.routes import download, file_view
from calendar_app.traffic.costs import HEAVY, MODERATE
from hijrical.engine import days


@file_view(lambda year, asked: MODERATE.if_near(hijri=year))
def as_csv(request: HttpRequest, asked: TitleQuery, year: int) -> HttpResponse:
    return download(timetable_csv(_timetable(request, asked, year)), "text/csv", f"ramadan-{year}.csv")


@file_view(HEAVY)
def as_picture(request: HttpRequest, asked: TitleQuery, year: int) -> HttpResponse:
    timetable = _timetable(request, asked, year)
    choices = timetable.choices
    with translation.override(choices.language), guarding_for(choices.digits):
        wording = wording_of(timetable, request.get_host())
        lettering = Lettering(choices.language, translation.get_language_bidi())
    # Anyone can make its title say anything.
    return HttpResponse(picture.png(wording, lettering), "image/png", headers={"X-Robots-Tag": "noindex"})


def _timetable(request: HttpRequest, asked: TitleQuery, year: int) -> Timetable:
    choices = url_choices(request)
    choices.record.require_checked(choices.method)  # a file cannot be corrected once it is passed on
    return Timetable(choices, Ramadan.of(choices, year), asked.title)


def wording_of(timetable: Timetable, host: str) -> picture.Wording:
    """Return the picture's words. A name in a script that our fonts lack gives way to one that they have."""
    choices = timetable.choices

    def shown(*texts: str) -> list[str]:
        return [in_digits(text, choices.digits, translation.get_language_bidi()) for text in texts]

    def feast(tidings: Tidings) -> list[str]:
        day = gettext("%(title)s: %(day)s") % {"title": tidings.title, "day": tidings.date}
        return shown(day, _writable(tidings.how_sure, gettext("Announced")))

    def row(fast: Fast) -> picture.Row:
        times, day = fast.times, fast.day
        moments = (times.imsak, False), (times.dawn, False), (times.maghrib, True)
        remarks = fast.doubt, capitalised(gettext("an estimate")) if times.is_estimated else ""
        number, date, remark = shown(
            str(fast.number or gettext("?")), words.short_date(day), " · ".join(filter(None, remarks))
        )
        written = shown(*(written_time(at, day, is_evening) for at, is_evening in moments if at))
        is_friday = days.weekday(day) == days.FRIDAY
        return picture.Row(number, date, written, remark, is_friday, fast.begins_a_last_night)

    town = _writable(place_label(choices.location), coordinates(choices.location))
    title, where = shown(
        capitalised(timetable.title), f"{town} · {words.hijri_month_title(timetable.ramadan.month)}"
    )
    imsak = [gettext("Imsak")] if timetable.has_imsak else []
    method = _writable(method_name(choices.method), verbatim(choices.method.id))
    return picture.Wording(
        own_title=_writable(timetable.own_title, ""),
        title=title,
        town=where,
        start=feast(timetable.start),
        headings=picture.Row(gettext("Fast"), gettext("Day"), [*imsak, gettext("Dawn"), gettext("Maghrib")]),
        rows=list(map(row, timetable.fasts)),
        eid=feast(timetable.eid),
        key=gettext("One of the last ten nights begins."),
        notes=shown(
            gettext("Your local mosque’s times come first."),
            f"{gettext('Convention')}: {timetable.convention}",
            f"{gettext('Calendar')}: {method}",
            *timetable.time_caveats,
            *timetable.date_caveats,
        ),
        site=_writable(settings.SITE_NAME, host),
    )


def _writable(text: str, otherwise: str) -> str:
    return text if can_write(text) else otherwise
