import pytest

from hijrical.engine.dates import HijriDate
from hijrical.engine.text import Refusal
from hijrical.typed_dates import read_date, read_month
from tests.converting import TODAY, read

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    ("text", "system", "date"),
    [
        ("27 ga watan Azumi 1447", "hijri", "1447-09-27"),
        ("15 ga Watan Azumin Tsofaffi 1447", "hijri", "1447-07-15"),
        ("9 ga watan Layya 1447", "hijri", "1447-12-09"),
        ("3 ga watan Ƙaramar Sallah 1447", "hijri", "1447-10-03"),
        ("Lar 18 Fab 2026", "gregorian", "2026-02-18"),
        ("tarehe 3 Mfunguo Mosi mwaka 1447 Hijria", "hijri", "1447-10-03"),
        ("mwezi 12 Mfunguo Sita 1448", "hijri", "1448-03-12"),
        ("10 Mfunguo wa Tatu 1447", "hijri", "1447-12-10"),
        ("ishirini na saba Ramadhani 1447", "hijri", "1447-09-27"),
        ("Jumatano, tarehe 4 Machi 2026 BK", "gregorian", "2026-03-04"),
        ("1 рамадана 1447 г. х.", "hijri", "1447-09-01"),
        ("27-го раджаба 1447 года по хиджре", "hijri", "1447-07-27"),
        ("двадцать седьмое рамазана 1447", "hijri", "1447-09-27"),
        ("1 мухаррама 1900 г.х.", "hijri", "1900-01-01"),
        ("среда, 18 февраля 2026 г.", "gregorian", "2026-02-18"),
        ("03.04.2026г.", "gregorian", "2026-04-03"),
        ("9 мая 1447 г. н. э.", "gregorian", "1447-05-09"),
        ("25 октября 1917 г. по старому стилю", "julian", "1917-10-25"),
        ("२७ रमज़ान १४४७ हिजरी", "hijri", "1447-09-27"),
        ("रमज़ान 1, 1447", "hijri", "1447-09-01"),
        ("पहली मुहर्रम सन् 1448 हि.", "hijri", "1448-01-01"),
        ("बुधवार, १८ फरवरी २०२६ ई.", "gregorian", "2026-02-18"),
        ("5 सितम्बर 2026", "gregorian", "2026-09-05"),
        ("রমজান 1, 1447", "hijri", "1447-09-01"),
    ],
)
def test_a_whole_date(text, system, date):
    found = read_date(text, None)
    assert (found.system, found.isoformat()) == (system, date)


@pytest.mark.parametrize(
    "names",
    [
        "Mfunguo Nne, Mfunguo Tano, Mfunguo Sita, Mfunguo Saba, Mfunguo Nane, Mfunguo Tisa, Rajabu, Shabani, "
        "Ramadhani, Mfunguo Mosi, Mfunguo Pili, Mfunguo Tatu",
        "Almuharram, Safar, Watan Takutaha, Rabi'ul Akhir, Jumada Ula, Jumada Sani, Rajab, Sha'aban, "
        "Watan Azumi, Shawwal, Zulƙida, Zulhajji",
        "мухарреме, сафаре, рабиуль-авваля, раби-уль-ахир, джумадаль-уля, джумада аль-ахира, раджабе, "
        "ша‘бана, рамазан, шаввале, зу-ль-каада, зуль-хиджжа",
        "मोहर्रम, सफर, रबी-उल-अव्वल, रबी उल आख़िर, जुमादा अल-ऊला, जमादी-उस-सानी, रज्जब, शअबान, रमजान, "
        "शव्वाल, ज़ीक़ादा, ज़ुल-हिज्जा",
    ],
)
def test_other_spellings_of_the_months(names):
    assert [read_month(name) for name in names.split(", ")] == list(range(1, 13))


@pytest.mark.parametrize(
    ("name", "month", "day"),
    [
        ("Sallar Layya", 12, 10),
        ("Idd el Fitr", 10, 1),
        ("Ураза-байрам", 10, 1),
        ("Курбан-байрам", 12, 10),
        ("ईद-उल-फ़ित्र", 10, 1),
        ("बकरीद", 12, 10),
    ],
)
def test_feasts(name, month, day):
    assert read(f"{name} 1447").hijri == HijriDate(1447, month, day)


@pytest.mark.parametrize(
    "words", ["jiya yau gobe", "jana leo kesho", "вчера сегодня завтра", "बीता-कल आज आने-वाला-कल"]
)
def test_yesterday_today_and_tomorrow(words):
    assert [read(word).day - TODAY for word in words.split()] == [-1, 0, 1]


@pytest.mark.parametrize(
    "text",
    [
        "कल",  # yesterday or tomorrow
        "kesho kutwa",
        "1 year ago",
        "12 раби 1447",
        "12 जमादी उल 1447",
        "12 Mfunguo 1447",
        "mwezi wa tatu 2026",
        "tarehe 5 mwezi wa tatu 2026",
        "goma na farko Ramadan 1447",  # the first ten days
        "पहली दस रमज़ान 1447",
        "15 марта 44 г. до н. э.",
        "после 1 рамадана 1447",
        "1 रमज़ान 1447 से पहले",
    ],
)
def test_what_could_be_misread_is_refused(text):
    with pytest.raises(Refusal):
        read(text)
