"""These forms read the parameters that single routes take in addition to the reader's choices."""

from django.http import QueryDict
from django.utils.translation import gettext_lazy

from calendar_app import places
from calendar_app.places.map_links import LONGEST_LINK, is_link
from calendar_app.reader.anniversaries import MOST_ANNIVERSARIES, read_anniversary
from calendar_app.reader.choices import Choices
from calendar_app.reader.fields import (
    LONGEST_TEXT,
    BadField,
    QueryForm,
    Repeated,
    Typed,
    blaming,
    flag,
    one_of,
    whole_number,
)
from hijrical.engine.criteria import CRITERIA
from hijrical.engine.dates import LAST_YEAR
from hijrical.engine.maps import WIDTH
from hijrical.engine.methods.method import LAST_YEAR_AT_A_PLACE, Method
from hijrical.engine.text import N_, Phrase
from hijrical.typed_dates.civil_days import read_civil_day
from hijrical.typed_dates.moments import read_moment

MOST_YEARS = 100
MOST_METHODS = 128
_WIDEST_SCREEN = 10000


class YearForm(QueryForm):
    year = Typed(whole_number(1, LAST_YEAR), "1447", label=gettext_lazy("Year"))


class YearsForm(YearForm):
    years = Typed(whole_number(1, MOST_YEARS), initial=1)


class HijriMonthForm(YearForm):
    month = Typed(whole_number(1, 12), "9")


class JumpForm(QueryForm):
    to = Typed(one_of(("calendar", "hijri", "compare")), "hijri")
    year = Typed(example="1447")
    month = Typed(whole_number(1, 12), "9", label=gettext_lazy("Month"))

    def clean_year(self) -> int:
        first, last = (622, 9999) if self.cleaned_data["to"] == "calendar" else (1, LAST_YEAR_AT_A_PLACE)
        with blaming("year"):
            return whole_number(first, last)(self.cleaned_data["year"])


class EveningForm(QueryForm):
    date = Typed(read_civil_day, "2026-02-18")


class MomentForm(QueryForm):
    at = Typed(read_moment)
    turns = Typed(one_of(("sunset", "midnight")), initial="sunset")


class SumForm(QueryForm):
    years = Typed(whole_number(-11_000, 11_000), initial=0, label=gettext_lazy("Years"))
    months = Typed(whole_number(-132_000, 132_000), initial=0, label=gettext_lazy("Months"))
    days = Typed(whole_number(-3_900_000, 3_900_000), initial=0, label=gettext_lazy("Days"))


class MapForm(QueryForm):
    criterion = Typed(one_of(CRITERIA), label=gettext_lazy("Criterion"))
    scale = Typed(lambda text: int(one_of(("1", "2", "4"))(text)), initial=1)


class MapClickForm(QueryForm):
    """This form reads a click on the map, in pixels of the map at the size shown."""

    width = Typed(whole_number(1, _WIDEST_SCREEN), initial=WIDTH)
    x = Typed(whole_number(-9, _WIDEST_SCREEN), "120")
    y = Typed(whole_number(-9, _WIDEST_SCREEN), "120")


class _PlaceOrLink(Typed):
    def longest(self, text: str) -> int:
        return LONGEST_LINK if is_link(text[:LONGEST_LINK]) else super().longest(text)


class PlaceSearchForm(QueryForm):
    q = _PlaceOrLink(places.find, "mecca")


class FeedForm(QueryForm):
    anniversary = Repeated(read_anniversary, MOST_ANNIVERSARIES, label=gettext_lazy("Anniversary"))
    unique = Typed(flag, initial=False)
    remind = Typed(flag, initial=False)
    daily = Typed(flag, initial=False)
    fasts = Typed(flag, initial=False)
    events = Typed(flag, initial=True)

    def clean_anniversary(self) -> list[object]:
        return list(dict.fromkeys(self.cleaned_data["anniversary"]))


class EmbedForm(QueryForm):
    theme = Typed(one_of(("auto", "light", "dark")), initial="auto", label=gettext_lazy("Colours"))
    view = Typed(one_of(("gregorian", "hijri")), initial="gregorian", label=gettext_lazy("View"))
    turns = MomentForm.base_fields["turns"]
    ahead = Typed(flag, initial=False)
    show = Typed(one_of(("today", "month")), initial="today")


class _MethodIds(Typed):
    def longest(self, text: str) -> int:
        return 10 * LONGEST_TEXT


class NewsForm(QueryForm):
    methods = _MethodIds(lambda text: text.split(","), initial=())


class MethodSearchForm(QueryForm):
    find = Typed(initial="")


class NewAnniversaryForm(QueryForm):
    month = Typed(whole_number(1, 12), "9")
    day = Typed(whole_number(1, 30), "27")
    name = Typed(initial="")


class StudyForm(QueryForm):
    pattern = Typed(initial="civil", label=gettext_lazy("Pattern"))
    tabular = Typed(initial="civil")


def read_compared(query: QueryDict, choices: Choices) -> tuple[list[str], list[Method]]:
    """Return the ids in the `methods` parameter, and the methods that they name.

    The parameter may be repeated, or hold several ids joined by commas.
    """
    ids = list(dict.fromkeys(",".join(query.getlist("methods")).replace(",", " ").split()))
    if len(ids) > MOST_METHODS:
        message = N_("Too many methods: %(count)s. The most is %(most)s.")
        raise BadField("methods", Phrase(message, count=len(ids), most=MOST_METHODS))
    if ids == ["all"]:
        return ids, list(dict.fromkeys([choices.method, *choices.directory.offered]))
    with blaming("methods"):
        return ids, list(
            dict.fromkeys(choices.record.method_named(each, choices.location.territory) for each in ids)
        )


def field_label(name: str) -> str:
    labels = (
        field.label
        for form in QueryForm.__subclasses__()
        for key, field in form.base_fields.items()
        if key == name
    )
    return str(next(filter(None, labels), gettext_lazy("Methods") if name == "methods" else name))


class AnnounceForm(QueryForm):
    authority = Typed()
    year = Typed(whole_number(2, LAST_YEAR_AT_A_PLACE - 1), label=gettext_lazy("Hijri year"))
    month = Typed(whole_number(1, 12), label=gettext_lazy("Hijri month"))
    day = Typed(read_civil_day, label=gettext_lazy("First day"))
    withdraw = Typed(flag, initial=False)


def _one_line(text: str) -> str:
    return " ".join(text.replace("\0", "").split())


class ConfirmationForm(QueryForm):
    day = Typed(read_civil_day)
    source = Typed(_one_line, initial="")
    undo = Typed(flag, initial=False)
    withdraw = Typed(flag, initial=False)
    version = Typed(initial="")
