from io import BytesIO

import numpy as np
import pytest
from PIL import Image


@pytest.mark.parametrize("width", [360, 1280])
@pytest.mark.sweep
def test_no_seam_shows_between_countries_of_one_day(open_page, width):
    with open_page(viewport={"width": width, "height": 900}) as page:
        page.goto("/world/1448/12/", wait_until="networkidle")
        # With every day in one flat paint and no marks, any other colour inland is a seam.
        page.evaluate("""() => {
            for (const { style } of document.querySelectorAll(".outlines g"))
                style.fill = style.stroke = "#000";
            for (const mark of document.querySelectorAll(".spots")) mark.remove();
        }""")
        drawing = page.locator(".starts-map > svg")
        left, top, across, _ = map(float, drawing.get_attribute("viewBox").split())
        pixels = np.asarray(Image.open(BytesIO(drawing.screenshot())).convert("L"))
    scale = pixels.shape[1] / across
    west, east = (round((2 * (180 + lon) - left) * scale) for lon in (-8, 30))
    north, south = (round((2 * (90 - lat) - top) * scale) for lat in (28, 14))
    assert pixels[north:south, west:east].max() < 16, "several countries meet in the Sahara"


def test_a_country_is_found_by_typing(page):
    page.goto("/world/1448/12/")
    page.get_by_label("Find a country").fill("turkey")
    page.keyboard.press("Enter")
    page.locator(".country-answer", has_text="Türkiye").get_by_text("Sunday 16 May 2027").wait_for()
