"""Read a day of the month that is written in words."""

from collections.abc import Sequence

from hijrical.typed_dates import words
from hijrical.typed_dates.word_meanings import NUMBERS, keys

_JOINERS = keys(words.NUMBER_JOINERS)
_SWAHILI_TENS = keys(words.SWAHILI_TENS)
_ARABIC_AND = "و"
_TENS = (10, 20, 30)


def number_in_words(folded: Sequence[str]) -> tuple[int, int]:
    """Return the number that these words start with and how many words it takes, or (0, 0) for none."""
    first, length = NUMBERS.get(folded[0], 0), 1
    if folded[0] == words.TURKISH_TEN and len(folded) > 1 and folded[1] in keys(words.TURKISH_UNITS):
        first = 10
    elif len(folded) > 1 and folded[1] == words.TIMES_TEN and first in (2, 3):
        first, length = 10 * first, 2
    if not first:
        return 0, 0
    rest = list(folded[length:])
    is_swahili_sum = folded[0] in _SWAHILI_TENS and rest[:1] == [words.SWAHILI_AND]
    joiners = 1 if is_swahili_sum or (rest and rest[0] in _JOINERS) else 0
    if len(rest) > joiners:
        word = rest[joiners]
        second = NUMBERS.get(word) or NUMBERS.get(word.removeprefix(_ARABIC_AND), 0)
        low, high = sorted((first, second))
        # Only Arabic and Malay put the unit first. Elsewhere that is a span, as in "the first ten".
        is_in_order = first == high or word == "belas" or "\u0600" <= word[0] <= "\u06ff"
        if 0 < low < 10 and high in _TENS and is_in_order:
            return first + second, length + joiners + 1
    return first, length
