"""A real server on the loopback. Memory is read from /proc, so this needs Linux."""

import re
import statistics
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from cogen_core.reports.exhibits.formats import money
from pages import PAGES
from tests.browser.planner import Planner, chromium
from tests.helpers import run
from tests.serving import Tab, over_http, served

from . import Row

USERS, LOAD_SECONDS = 20, 60

# From releasing a slider until the first chart has been redrawn and painted. With `ready`, each request is a trivial
# one, and is answered with what the server said to the same edit before.
_REPAINT = """([id, value, ready]) => new Promise((done) => {
  const [realFetch, answers] = (window.kept ??= [window.fetch, new Map()]);
  window.fetch = async (url, request) => {
    const key = JSON.parse(request.body).output + value;
    const text = await (await (ready ? realFetch("/_dash-dependencies") : realFetch(url, request))).text();
    if (!ready) answers.set(key, text);
    return new Response(answers.get(key), { headers: { "Content-Type": "application/json" } });
  };
  const slider = document.getElementById(id), start = performance.now();
  const painted = () => requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)));
  document.querySelector(".js-plotly-plot").once("plotly_afterplot", painted);
  slider.value = value;
  slider.dispatchEvent(new Event("change", { bubbles: true }));
})"""


def megabytes(server, field):
    return int(re.search(rf"{field}:\s+(\d+)", Path(f"/proc/{server.pid}/status").read_text())[1]) / 1024


def round_trip_seconds(tab, path, value):
    start = time.perf_counter()
    assert tab.edit({path: {"$typed": str(value)}})["status"]["saved"] == "Saved"
    tab.call("results")
    return time.perf_counter() - start


def repaint_ms(planner):
    """With a fresh answer and with a ready one, in turn, so that both meet the same browser."""
    times = {False: [], True: []}
    for value in range(101, 126):
        for ready, shown in ((False, value), (True, value - 1))[: 1 + (value > 101)]:
            times[ready].append(planner.page.evaluate(_REPAINT, ["slider-market-power_scale", shown, ready]))
            planner.page.wait_for_timeout(400)
    return [statistics.median(each[5:]) for each in times.values()]


def one_user(address, number, expected, until):
    """Each has its own name and its own heat discount, and moves a price that needs a new dispatch."""
    tab, wrong = Tab(over_http(address)), 0
    tab.edit({"name": f"User {number}", "terms.steam_discount": number / 50})
    while time.perf_counter() < until:
        level = len(tab.draft["edits"]) % 3
        name = tab.edit({"market.power_scale": 1 + number / 100 + level / 4})["status"]["props"]["in-name"]["value"]
        wrong += name != f"User {number}" or expected[number][level] not in str(tab.call("results"))
    return len(tab.draft["edits"]), wrong


def many_users(address, server):
    def host_npv(number, level):
        edits = {"terms.steam_discount": number / 50, "market.power_scale": 1 + number / 100 + level / 4}
        return money(run("campus", edits).parties["industry"].position.npv_usd)

    expected = [[host_npv(number, level) for level in range(3)] for number in range(USERS)]
    until, memory = time.perf_counter() + LOAD_SECONDS, []
    with ThreadPoolExecutor(USERS) as pool:
        users = [pool.submit(one_user, address, number, expected, until) for number in range(USERS)]
        for _ in range(3):
            time.sleep(LOAD_SECONDS / 3)
            memory.append(megabytes(server, "VmRSS"))
    errors = sum(user.exception() is not None for user in users)
    edits, wrong = map(sum, zip(*(user.result() for user in users if not user.exception()), strict=True))
    measured = f"{edits:,} edits, {errors} errors, {wrong} wrong; {', '.join(f'{each:.0f}' for each in memory)} MB"
    met = errors == wrong == 0 and memory[-1] < 1.1 * memory[0]
    return Row("Twenty users for a minute; memory every 20 s", "No error, level memory", measured, met)


def measure():
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        context = browser.new_context(viewport={"width": 1280, "height": 720})
        first_page, start = context.new_page(), time.perf_counter()
        with served(folder) as (address, server):
            first_page.goto(address)
            first_page.wait_for_function("document.querySelectorAll('.js-plotly-plot .trace').length > 3")
            taken = time.perf_counter() - start
            yield Row("Start to the first page, with its charts drawn", "4 s", f"{taken:.1f} s", taken <= 4)

            tab = Tab(over_http(address))
            for kind, path in (("dispatch", "market.power_scale"), ("finance only", "ownership.utility")):
                taken = statistics.median(round_trip_seconds(tab, path, value) for value in range(70, 91))
                yield Row(f"A slider's server round trip: {kind}", "150 ms", f"{taken * 1e3:.0f} ms", taken <= 0.15)

            planner = Planner(context, address)
            fresh, ready = repaint_ms(planner)
            measured = f"{fresh:.0f} ms: {fresh / ready:.2f}× the {ready:.0f} ms of a ready answer"
            yield Row("Slider to repaint, in Chromium", "1.5× a ready answer", measured, fresh / ready <= 1.5)

            planner = Planner(context, address)
            for page in PAGES:
                planner.go(page.name)
            yield many_users(address, server)
            peak = megabytes(server, "VmHWM")
            yield Row(
                "The server's peak memory, after every page and those users", "500 MB", f"{peak:.0f} MB", peak <= 500
            )
