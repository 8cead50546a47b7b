from io import BytesIO

import numpy as np
import pytest
from PIL import Image


@pytest.mark.parametrize("scheme", ["light", "dark"])
@pytest.mark.sweep
def test_the_maps_follow_the_colour_scheme_and_fetch_one_layer(open_page, scheme):
    with open_page(color_scheme=scheme) as page:
        fetched = []
        page.on("request", lambda request: fetched.append(request.url))
        for path, selector in (("/map/2026-12-09/", ".world"), ("/world/1448/09/", ".starts-map > svg")):
            page.goto(path)
            brightness = np.mean(Image.open(BytesIO(page.locator(selector).screenshot())).convert("L"))
            assert (brightness < 100) == (scheme == "dark"), path
    assert ["theme=dark" in url for url in fetched if "/map/2026-12-09.png" in url] == [scheme == "dark"]
