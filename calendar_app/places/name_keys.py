"""Reduce a name to a key that its usual spellings share.

The city index stores these keys: raise `city_index.FORMAT_VERSION` after any change here.
"""

import unicodedata

# Letters that Unicode does not take apart into a base and an accent.
_PLAIN_LETTERS = {
    variant: plain
    for plain, variants in {
        "ae": "æ",
        "d": "đð",
        "e": "ə",
        "h": "ħ",
        "i": "ı",
        "l": "ł",
        "o": "ø",
        "oe": "œ",
        "th": "þ",
        "\N{ARABIC LETTER ALEF}": "ٱ",
        "\N{ARABIC LETTER HEH}": "ةۃہھە",
        "\N{ARABIC LETTER KAF}": "کڪ",
        "\N{ARABIC LETTER NOON}": "ں",
        "\N{ARABIC LETTER YEH}": "ىیے",
        "": "\N{ARABIC LETTER HAMZA}\N{ARABIC TATWEEL}\N{COMBINING GRAPHEME JOINER}",
    }.items()
    for variant in variants
}
_MODIFIER_LETTERS = range(0x02B0, 0x0300)  # the apostrophes of transliteration, such as ʿ and ʻ
_VARIATION_SELECTORS = range(0xFE00, 0xFE10)
_LAST_CACHED_CODE_POINT = 0xFFFF  # keeps the table small whatever is typed


def _fold_character(character: str) -> str:
    if character in _PLAIN_LETTERS:
        return _PLAIN_LETTERS[character]
    if character.isdecimal():
        return str(int(character))
    if ord(character) in _MODIFIER_LETTERS or ord(character) in _VARIATION_SELECTORS:
        return ""
    # Accents and harakat have a combining class; the vowel signs of Indic scripts have none, and stay.
    is_spelling = unicodedata.category(character)[0] in "LM" and not unicodedata.combining(character)
    return character if is_spelling else ""


class _FoldingTable(dict[int, str]):
    def __missing__(self, code: int) -> str:
        parts = unicodedata.normalize("NFKD", unicodedata.normalize("NFKD", chr(code)).casefold())
        folded = "".join(map(_fold_character, parts))
        if code <= _LAST_CACHED_CODE_POINT:
            self[code] = folded
        return folded


_TABLE = _FoldingTable()


def fold(name: str) -> str:
    """Return a name's letters and digits, without case, accents or spaces: `São Paulo` gives `saopaulo`."""
    return name.translate(_TABLE)


def fold_words(name: str) -> str:
    """Return a name folded word by word: `São Paulo` gives `sao paulo`."""
    return " ".join(filter(None, map(fold, name.replace("-", " ").split())))


# Spare words are those that people put around a name, such as kinds of area. A search can do without them.
_SPARE = """
city town village district division province state region governorate county prefecture municipality
emirate oblast territory of the in near greater downtown centre center metro area cantt tehsil upazila
zila sadar dist lga kab kabupaten kota kec kecamatan kel desa provinsi prov daerah negeri bandar wilayah
dki di ili ilçesi ilçe merkez şehri eyaleti bölgesi ville de du d région wilaya département cedex
gouvernorat مدينة محافظة ولاية منطقة إمارة إقليم جهة حي في استان شهر شهرستان ولایت ایالت ضلع صوبہ تحصیل
জেলা বিভাগ শহর উপজেলা সদর প্রদেশ город г область район शहर ज़िला mji jiji mkoa wilaya jihar
"""
_SPARE_WORDS = frozenset(map(fold, _SPARE.split()))


def is_spare(word: str) -> bool:
    """Return whether a word is one that people add around a name, such as `city` or `district`."""
    return fold(word) in _SPARE_WORDS


def without_spare_words(name: str) -> str:
    """Remove words such as `city` or `district` from a name: `Kab. Bogor` gives `Bogor`.

    A name that has only such words is left whole.
    """
    return " ".join(word for word in name.split() if not is_spare(word)) or name
