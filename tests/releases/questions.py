"""What the next release is asked when it is pinned. A pinned release keeps the questions that it had."""

NOW = "2026-02-17T16:30:00+00:00"  # after sunset in Makkah and before it in London, on the eve of Ramadan

LONDON, JAKARTA, TROMSO = "city=2643743", "city=1642911", "city=3133895"
CASABLANCA, KIRKENES, APIA = "city=2553604", "city=779303", "city=4035413"
AUTHORITIES = ("bangladesh", "iran", "local", "east-street", "silent")

EVERY_CHOICE = (
    "lat=51.5&lon=-0.12&elevation=30&tz=Europe/London&humidity=60&extinction=0.25&method=bangladesh"
    "&adjust=-1&start=1447-10:2026-03-22&estimate=heuristic&week=sat&white_days=1&lang=en&digits=latn"
)
READ_WITH_COOKIE = ("/go/?to=hijri&year=1447&month=9", "/hijri/1447/10/", "/api/v1/to-hijri?date=2026-02-18")

# Their results are left in the pinned databases, where a stale one would hide a correction.
STORED = (
    "STARTS method=istanbul-1978&year=1447",
    f"STARTS {JAKARTA}&tz=UTC&method=yallop&year=1447",
    f"GET /api/v1/today?{KIRKENES}&at=2026-11-23T12:30",
)

_PAGES = f"""
/ /?{LONDON}&method=yallop /calendar/2026/02/ /calendar/2026/03/?{EVERY_CHOICE} /hijri/1447/09/?method=egypt
/hijri/1447/?method=umm-al-qura /hijri/1447.csv?method=umm-al-qura /hijri/1447.csv?{EVERY_CHOICE}
/hijri/1447/09/?lang=ar&digits=arab /convert/?lang=id /convert/?lang=tr /convert/?lang=ur&digits=arabext
/convert/?lang=fr /convert/ /convert/?date=2026-02-18&after_sunset=1 /convert/?date=03/04/2026
/convert/?date=1447-09-01&weekday=thu /convert/?date=1500-03-01&calendar=julian /convert/?date=31+Ramadan+1447
/events/ /events/1447/?method=morocco /events/gregorian/2033/ /subscribe/?anniversary=09-27:Name
/subscribe/?name=Name&month=9&day=27 /feed.ics /feed.ics?method=umm-al-qura&anniversary=12-30:Name&adjust=1
/go/?to=calendar&year=2026&month=2 /go/?to=compare&year=1447&month=9&{EVERY_CHOICE}
/compare/?methods=civil,morocco /compare/1447/09/?methods=umm-al-qura,pakistan /compare/1447/09/?methods=all
/compare/1447/?methods=civil,egypt /day/2026-02-18/?{LONDON} /map/ /map/2026-02-18/?criterion=odeh
/map/2026-02-18.png?criterion=yallop /map/coastlines.svg /place/ /place/?q=london&next=/events/1447/
/place/?q=london&online=1 /place/pick/?x=180&y=38&width=360&next=/hijri/1447/09/ /methods/ /methods/yallop/
/methods/diyanet/ /methods/tabular-b7-friday/ /methods/studies/ /methods/studies/cycles/?pattern=civil
/methods/studies/drift/?tabular=civil /methods/studies/linear/ /robots.txt /healthz /admin/ /admin/login/
/world/?find=uae /compare/1447/12/?find=uae
/world/ /world/1447/09/ /embed/ /embed/today/ /embed/month/?view=hijri&theme=dark /announcements.csv
/news.txt /news.txt?methods=bangladesh /convert/file/too-large /?country=PK
/my-dates/ /my-dates/read/ /feed.ics?method=oman&anniversary=1446-08-30:Name&remind_days=14
/offline/ /sw.js /embed/today/?ahead=1
/convert/file/ /announce/ /announce/login/ /announce/logout/ /place/offer/?zone=Asia/Dhaka
/preview/1447/9.png /remember.svg?{LONDON} /manifest.webmanifest /feed.ics?method=oman&unique=1&remind=1
/map/2026-02-18.png?scale=2 /methods/?find=oman /convert/?lang=bn /convert/?lang=fa /convert/?lang=ms
/feed.ics?method=builtin.local&{JAKARTA}&unique=1 /feed.ics?method=builtin.local&city=745044
/feed.ics?method=pakistan&daily=1 /feed.ics?method=umm-al-qura&daily=1&events=0&unique=1&lang=ar&digits=arab
/feed.ics?method=iran&fasts=1&remind=1&white_days=1 /subscribe/?daily=1&fasts=1
/calendar/2026/?method=oman /calendar/2026.csv?{LONDON}&method=local
/print/ /print/?kind=year&year=hijri-1447&paper=letter /print/wall/2026/?title=Noor /print/year/2026/?badges=1
/print/wall/hijri/1447/?paper=a3 /print/year/hijri/1447/?{LONDON}&method=local
/ramadan/ /ramadan/1447/?{JAKARTA}&method=local&title=Noor
/ramadan/1447.csv?{JAKARTA}&method=local&title=Noor /ramadan/1447.png
/ramadan/1447/match/?on=2026-02-18&dawn=5:30&maghrib=6:25
/feed.ics?{JAKARTA}&method=local&times=1&events=0 /embed/today/?times=1 /subscribe/?times=1
/countries/ /countries/2033/?countries=sa,pk&years=2 /countries/2027/?find=united /countries/2027/?add=pk
/countries/2027.csv?countries=sa,pk&years=2 /countries/2027.png /feed.ics?countries=sa,ae,pk&remind=1
/months.csv?year=1447&years=2&countries=bd,ir /days.csv?from=2026-02-16&to=2026-02-20&country=bd
/country/bd/ /country/BD/ /country/pe/?lang=ar /country/xx/ /sitemap.xml
/hijri/1447/09 /nowhere/ /calendar/2026/13/ /calendar/2026/02/?lat=91&lon=0 /feed.ics?method=nothing
"""
_API = f"""
/ /openapi.json /methods /places?q=mecca /places?q=القاهرة /places?q=51.5,-0.12 /places
/to-hijri?date=2026-02-18 /to-hijri?date=2026-02-17&after_sunset=1&method=umm-al-qura
/to-hijri?date=2026-03-21&{EVERY_CHOICE} /to-hijri?date=0622-07-19 /to-hijri?date=2026-02-18&method=nothing
/to-hijri?date=2024-03-11&method=umm-al-qura&start=1445-09:2024-03-12 /to-hijri?date=2026-02-18&adjust=3
/to-gregorian?date=1447-09-01 /to-gregorian?date=1447-09-01&after_sunset=1&lang=ar
/to-gregorian?date=1447-09-01&weekday=thu /to-gregorian?date=11000-12-29 /to-gregorian?date=1447-02-30
/convert?date=1+Ramadan+1447&{JAKARTA} /convert?date=1500-03-01&calendar=julian /convert?date=03/04/2026
/add?date=30+Ramadan+1445&years=1&method=umm-al-qura /difference?from=1405-03-17&to=2026-02-18
/feasts?year=2033&countries=sa,pk&years=2
/today?turns=midnight /today?country=PK /difference?from=1400-01-01&to=1405-01-01&calendar=solar-hijri
/docs /world?year=1447&month=9 /months?year=1447&method=builtin.local&{JAKARTA} /convert?date=1+Ramadan+2027
/today /today?{LONDON} /today?at=2026-02-17T18:00%2B03:00&method=umm-al-qura
/today?{TROMSO}&at=2026-06-21T23:00 /months?year=1447 /months?year=1447&years=101
/events?year=1447&method=umm-al-qura /events?year=1448&white_days=1
/fasting?year=1447&{JAKARTA}&method=local /fasting?from=2030-01-05&to=2030-01-20&{TROMSO}&dawn_minutes=-2
/evening?date=2026-02-18&{LONDON} /evening?date=2026-02-17 /evening?date=2026-02-18&{EVERY_CHOICE}
/evening?date=2026-06-21&{TROMSO} /evening?date=2026-12-21&{CASABLANCA} /evening?date=2026-11-23&{KIRKENES}
"""
_STARTS = f"""
method=yallop&year=1447&{TROMSO} method=yallop&year=1448&{APIA} method=odeh&year=1447&lat=-33.92&lon=-70.5
method=umm-al-qura&year=1400 method=conjunction&year=800 method=diyanet&year=1500
method=saudi-sighting&year=1448 method=umm-al-qura&year=1447&adjust=1
method=umm-al-qura&year=1445&start=1445-09:2024-03-12
"""
_CONVERSIONS = (
    "2026-02-18",
    "1 Ramadan 1447 --method umm-al-qura --weekday thu --city 2643743",
    "2026-02-17 --after-sunset --lat 51.5 --lon=-0.12 --tz Europe/London --adjust 1 --json",
    "1447-09-01 --calendar hijri --start 1447-09:2026-02-19 --json",
    "31 Ramadan 1447",
)
SETTINGS = """
HIJRICAL_DATA_DIR=$DATA/other DATABASE_URL=postgres://name@127.0.0.1:6543/dates DATABASE_URL=mysql://x/y
DATABASE_URL=sqlite:///$DATA/other.sqlite3 HIJRICAL_SECRET_KEY=given HIJRICAL_HTTPS=1 HIJRICAL_HTTPS=maybe
HIJRICAL_PROXY_COUNT=2 HIJRICAL_HEAVY_PER_MINUTE=0 HIJRICAL_ALLOWED_HOSTS=a.example,b.example
HIJRICAL_GEOCODER_URL= HIJRICAL_MAX_STORED_RESULTS=5 HIJRICAL_REFERENCE_DIR=tables HIJRICAL_DEBUG=1
HIJRICAL_SITE_NAME=Noor HIJRICAL_DEFAULT_CITY=2643743 HIJRICAL_DEFAULT_METHOD=oman HIJRICAL_DEFAULT_LANG=fr
HIJRICAL_DEFAULT_CONVENTION=15-degrees HIJRICAL_DEFAULT_DAWN_ANGLE=16 HIJRICAL_DEFAULT_DAWN_MINUTES=-2
HIJRICAL_DEFAULT_MAGHRIB_MINUTES=2
HIJRICAL_GEOCODER_CONTACT=keeper@example.org HTTPS_PROXY=http://127.0.0.1:3128
"""

# Asked of the upgraded site, and again of a new site into which the export was imported.
ABOUT_STORED_DATA = [
    "RUN announce --export",
    "GET /api/v1/methods",
    "STARTS method=saudi-sighting&year=1448",
    *(f"STARTS method={each}&year=1447&years=2" for each in AUTHORITIES),
    *(
        question.format(each)
        for each in AUTHORITIES[:4]
        for question in (
            "GET /feed.ics?method={}",
            "GET /methods/{}/",
            "GET /hijri/1447/09/?method={}",
            "GET /api/v1/to-gregorian?date=1447-09-01&method={}",
            "RUN convert 1447-12-01 --method {} --json",
        )
    ),
]

FIXED = [
    *STORED,
    *ABOUT_STORED_DATA,
    *(f"GET {url}" for url in _PAGES.split()),
    *(f"GET /api/v1{url}" for url in _API.split()),
    *(f"STARTS {query}" for query in _STARTS.split()),
    "RUN table months --year 1447 --countries sa,pk",
    "RUN table days --from 2026-02-16 --to 2026-02-20 --method umm-al-qura",
    *(f"RUN convert {arguments}" for arguments in _CONVERSIONS),
    *(f"SETTING {assignment}" for assignment in SETTINGS.split()),
    "ACCOUNTS",
    "ADMIN /admin/",
    "ADMIN /admin/calendar_app/authority/bangladesh/change/",
    "ADMIN /admin/calendar_app/announcement/1/change/",
    "ADMIN /admin/calendar_app/announcement/export/",
]


def about_method(method_id):
    if method_id.startswith("tabular-"):  # it takes a whole cycle to tell them apart
        return f"DIGEST method={method_id}&year=1441&years=30"
    return f"STARTS method={method_id}&year=1447"
