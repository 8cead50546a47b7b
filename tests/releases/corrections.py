"""Where a pinned release's answer no longer holds, and why that breaks no promise.

By release and reason: shell patterns for the question, a space, and the path in its answer.
"""

_REFITTED = (
    *("afghanistan", "builtin.bangladesh", "gambia", "ghana", "guyana", "india", "japan", "malawi", "oman"),
    *("trinidad", "uk-wifaq", "zanzibar"),
)
_ALWAYS_NEEDED = dict.fromkeys(("to-hijri", "to-gregorian", "convert", "add", "evening"), "date") | {
    "difference": "from to",
    "events": "year",
    "months": "year",
    "world": "year month",
    "places": "q",
}

_TODAY = "2026-02-17"  # by the clock at which the releases were asked

CORRECTIONS = {
    "d1193ad": {
        "The Istanbul rule ends at midnight at Greenwich: 426 of Türkiye's 444 months, not 333": [
            "STARTS method=istanbul-1978&*"
        ],
        "`tz` moved month starts by a day": ["STARTS city=1642911&tz=UTC&*"],
        "A sunset before 12:00 on the clock was taken for the day before's": ["GET *city=779303*"],
        "Zone rules came from the host, whose Casablanca was an hour off": [
            f"GET /api/v1/evening?date=2026-12-21&city=2553604 /body/{time}"
            for time in ("sunset", "moonset", "conjunction")
        ],
        "An authority ignored its base's announcements": [
            "STARTS method=east-street&* /1448-*",
            "GET /feed.ics?method=east-street /body/*-1448@hijrical",
        ],
        "A forecast that the reader had shifted no longer said that it was one": [
            "GET /hijri/1447.csv?*&adjust=-1&* /body/rows/*"
        ],
        "The forecasts were fitted again, to more announcements": [
            "STARTS method=bangladesh&* /1448-12",
            "GET /feed.ics?method=bangladesh /body/*-1449@hijrical",
        ],
        "A date that nobody published was labelled as published": [
            "GET /api/v1/to-hijri?date=2024-03-11&* /body/source",
            "RUN convert 1 Ramadan 1447 *--weekday thu* /body/Method",
        ],
        "Pakistan's days come from a fitted forecast, and no longer from one cut of Yallop's score": [
            "GET /feed.ics?method=bangladesh /body/month-*"
        ],
        "The chance of a sighting had corners at two latitudes, which the sky has not": [
            "GET /api/v1/evening?* /body/estimate/value",
            "GET /api/v1/evening?* /body/criteria/chance/*value",
        ],
        "A city outside the USA was given no region": ["GET /api/v1/places?* /body/best/region"],
        "A Hijri year of our own times was also offered as a year of the Middle Ages": [
            "GET /convert/?date=1447-09-01&weekday=thu /body/dates/1447-08-23"
        ],
        "A redirect leaves out what is the default anyway, and leads to the same page": [
            "* /go/?* /to/query/tz",
            "* /go/?* /to/query/digits",
            "GET /go/?to=calendar&year=2026&month=2 /to/query/method",
            "GET /subscribe/?name=* /to/query/method",
        ],
        "Someone who picks a place and has chosen no method gets the one followed there": [
            "GET /place/pick/?* /to/query/method"
        ],
        "The same URL now gets a subclass of Django's backend, which works through PgBouncer": [
            "SETTING DATABASE_URL=postgres* /DATABASES/set/ENGINE"
        ],
    },
    "f43487f": {
        "The forecasts were fitted again, to more announcements, and later ones now sharpen earlier months": [
            "STARTS method=bangladesh&* /1448-12",
            "GET /feed.ics?method=bangladesh /body/*-1449@hijrical",
            "GET /feed.ics?method=oman&* /body/*",
            "RUN convert 2026-02-17 * /body/others/uk-wifaq",
            *(f"STARTS method={committee}&year=1447 /1447-*" for committee in _REFITTED),
            "RUN convert 1447-12-01 --method * /body/candidates/*",
        ],
        "Under `local` each country has a calendar and odds of its own, and there are more countries": [
            "GET /api/v1/methods /body/methods/builtin.local/*",
            "GET /api/v1/months?*&method=builtin.local&* /body/*",
            "STARTS method=builtin.local&year=1447 /1447-*",
            "GET /api/v1/world?* /body/countries/*",
        ],
        "A forecast was called “not announced”, which a site cannot know": [
            "GET /hijri/1447.csv?*&adjust=-1&* /body/rows/*"
        ],
    },
    "5a069e8": {
        "The odds were fitted again: narrower after an evening with no Moon, wider where little is known": [
            "GET /api/v1/* /body/*candidates/*",
            "RUN convert * /body/candidates/*",
            "STARTS method=country-* /1447-*",
            "RUN convert 1447-12-01 --method east-street --json /body/notes",
            "GET /api/v1/world?year=1447&month=9 /body/countries/88/first_day",  # Syria, at even odds
        ],
        "A weekday stood without its date for a day that was months away": [
            "RUN convert 1447-12-01 --method bangladesh --json /body/notes"
        ],
        "A month was decided on the eve of its earliest candidate, and not on the old month's day 29": [
            "GET /api/v1/world?year=1447&month=9 /body/countries/69/status"
        ],
    },
}
for _corrections in CORRECTIONS.values():
    _corrections["The description called parameters optional without which the route always refused"] = [
        f"GET /api/v1/openapi.json /body/get /api/v1/{route}/parameters/{name}"
        for route, names in _ALWAYS_NEEDED.items()
        for name in names.split()
    ]
for _release in ("f43487f", "5a069e8"):
    CORRECTIONS[_release]["A month far from today no longer opens on today's date"] = [
        f"{page} /body/dates/{_TODAY}=*" for page in ("GET /calendar/2026/03/?*", "COOKIE /hijri/1447/10/ *")
    ]
    CORRECTIONS[_release]["The picture was drawn anew, to name the feast and be fit for posting"] = [
        "GET /preview/1447/9.png /body/png"
    ]
