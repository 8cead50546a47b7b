"""Write the link previews' font: Noto Sans in all our scripts, in one file, since Pillow has no fallback.

python -m tools.preview_font FOLDER_OF_NOTO_FONTS    # from Debian's fonts-noto-core; needs fonttools
"""

import sys
import tempfile
from pathlib import Path

from fontTools import subset
from fontTools.merge import Merger

from calendar_app.pictures.preview import FONT_FILE

_RANGES = {
    "NotoSans": "20-7e,a0-24f,253,257,259,2b9-2bf,300-331,400-45f,1e00-1eff,2010-2026,202f,2116,2212",
    "NotoSansArabic": "600-6ff,200c-200f",
    "NotoSansBengali": "964-965,980-9ff,25cc",
    "NotoSansDevanagari": "900-963,966-97f",
}


def main(folder: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        for name, ranges in _RANGES.items():
            options = (
                f"--unicodes={ranges}",
                "--no-hinting",
                "--name-IDs=*",
                f"--output-file={scratch}/{name}.ttf",
            )
            subset.main([str(folder / f"{name}-Regular.ttf"), *options])
        Merger().merge([f"{scratch}/{name}.ttf" for name in _RANGES]).save(FONT_FILE)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
