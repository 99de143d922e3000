"""The work that opening a page gives the browser's main thread."""

from lockdown_economics.site.build import SITE, build
from lockdown_economics.site.pdf import chromium

LAPTOP = {"width": 1366, "height": 768}
AT_REST = 0.02  # seconds of work in a second
PAGES = {"intro": "the front page", "reference/limits": "a page of text", "rachel": "Rachel's page"}


def seconds_to_open(browser, name):
    """Processor time, until the page is at rest."""
    page = browser.new_page(viewport=LAPTOP, offline=True)
    meter = page.context.new_cdp_session(page)
    meter.send("Performance.enable", {"timeDomain": "threadTicks"})
    page.goto((SITE / "book" / f"{name}.html").resolve().as_uri())
    before, work = -1, 0
    while work - before > AT_REST:
        page.wait_for_timeout(1000)
        metrics = {m["name"]: m["value"] for m in meter.send("Performance.getMetrics")["metrics"]}
        before, work = work, metrics["TaskDuration"]
    page.close()
    return work


def report_pages(repeats=3):
    build()
    with chromium() as browser:
        rounds = [[seconds_to_open(browser, name) for name in PAGES] for _ in range(repeats)]
    best = dict(zip(PAGES.values(), map(min, zip(*rounds, strict=True)), strict=True))
    heaviest = best.pop(PAGES["rachel"])
    print(f"Opening Rachel's page: {heaviest:.2f} s of the main thread")
    for name, seconds in best.items():
        print(f"  {heaviest / seconds:.1f}× {name}, which takes {seconds:.2f} s")
