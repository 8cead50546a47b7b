"""The converter's reading alone, which spares a test the other methods that a page would compute."""

from dataclasses import replace

from django.http import QueryDict

from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.conversion import convert
from calendar_app.reader.choices_query import read_choices
from calendar_app.reader.date_query import DateQuery
from hijrical.engine import days

TODAY = days.from_gregorian(2026, 12, 23)


def umm_al_qura():
    return calendar_for(read_choices(QueryDict("method=umm-al-qura")))


def answer_to(text, **parameters):
    query = QueryDict(mutable=True)
    query.update({"date": text, **parameters})
    return convert(replace(read_choices(query), today=TODAY), DateQuery(query).question)


def read(text, **parameters):
    return answer_to(text, **parameters).found
