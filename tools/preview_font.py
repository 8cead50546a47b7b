"""Write the fonts of our pictures: Noto Sans, with each file cut down to its own script.

python -m tools.preview_font FOLDER_OF_NOTO_FONTS    # from Debian's fonts-noto-core; needs fonttools
"""

import sys
from pathlib import Path

from fontTools import subset

from calendar_app.pictures.lettering import FONTS

# The scripts of the site's languages, which are also needed in bold.
_OF_OUR_LANGUAGES = {
    "": "20-7e,a0-36f,370-3ff,400-52f,1e00-1eff,2010-2027,202f-203a,2116,2122,2212",
    "Arabic": "600-6ff,750-77f,8a0-8ff,fd3e-fd3f,fdf2,fdfa-fdfb",
    "Bengali": "964-965,980-9ff",
    "Devanagari": "900-97f",
}
# Others in which a mosque may write its name.
_OF_NAMES = {
    "Armenian": "530-58f",
    "Ethiopic": "1200-137f",
    "Georgian": "10a0-10ff",
    "Gujarati": "a80-aff",
    "Gurmukhi": "a00-a7f",
    "Hebrew": "590-5ff",
    "Kannada": "c80-cff",
    "Khmer": "1780-17ff",
    "Malayalam": "d00-d7f",
    "Myanmar": "1000-109f",
    "NKo": "7c0-7ff",
    "Sinhala": "d80-dff",
    "Tamil": "b80-bff",
    "Telugu": "c00-c7f",
    "Thaana": "780-7bf",
    "Thai": "e00-e7f",
    "Tifinagh": "2d30-2d7f",
}
_JOINERS = "200c-200d"


def main(folder: Path) -> None:
    for weight, scripts in (("Regular", _OF_OUR_LANGUAGES | _OF_NAMES), ("Bold", _OF_OUR_LANGUAGES)):
        for script, ranges in scripts.items():
            name = f"NotoSans{script}-{weight}.ttf"
            options = f"--unicodes={ranges},{_JOINERS}", "--no-hinting", "--name-IDs=*"
            subset.main([str(folder / name), *options, f"--output-file={FONTS / name}"])


if __name__ == "__main__":
    main(Path(sys.argv[1]))
