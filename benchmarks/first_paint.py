"""How soon a phone on a slow connection paints a first visit."""

from statistics import median

from playwright.sync_api import sync_playwright

from tests.browser.chromium import launch

_SLOW = {"offline": False, "latency": 400, "downloadThroughput": 50_000, "uploadThroughput": 50_000}
_TIMES = """new Promise(resolve => new PerformanceObserver(list => {
    const paint = list.getEntriesByName("first-contentful-paint")[0];
    if (paint) resolve([performance.getEntriesByType("navigation")[0].responseEnd, paint.startTime]);
}).observe({type: "paint", buffered: true}))"""


def seconds_to_html_and_paint(url: str, visits: int = 5) -> tuple[float, float]:
    """Return the medians of first visits at 400 ms and 400 kbit/s."""
    found = []
    with sync_playwright() as playwright:
        browser = launch(playwright)
        for _ in range(visits):
            page = browser.new_page(viewport={"width": 360, "height": 740})
            network = page.context.new_cdp_session(page)
            network.send("Network.enable")
            network.send("Network.emulateNetworkConditions", _SLOW)
            page.goto(url)
            found.append(page.evaluate(_TIMES))
            page.close()
    return median(html for html, _ in found) / 1000, median(paint for _, paint in found) / 1000
