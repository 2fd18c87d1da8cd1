"""Run beside serving.py, outside the checkout: loads every page, example and asset from an installed wheel."""

import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

from serving import Tab, components, over_http, served

import cogen_core

assert "site-packages" in cogen_core.__file__
cogen = Path(sys.executable).with_name("cogen")
examples = json.loads(subprocess.check_output([cogen, "examples", "--json"]))
with tempfile.TemporaryDirectory() as folder, served(folder) as (address, _):
    subprocess.run([cogen, "report", "campus", "--out", folder], check=True)
    fetch = build_opener(ProxyHandler({})).open
    send = over_http(address)
    assets = re.findall(r'(?:src|href)="(/[^"]+)"', fetch(address).read().decode())
    assert all(fetch(address + path).read() for path in assets)
    assert any("state.js" in path for path in assets)
    pages = json.loads(send("/_dash-layout")["props"]["data-pages"])
    titles = {re.search("<title>(.*)</title>", fetch(address + path).read().decode())[1] for path in pages}
    assert len(titles) == len(pages)
    try:
        status = fetch(address + "/nowhere").status
    except HTTPError as error:
        status = error.code
    assert status == 404
    for example in examples:
        tab = Tab(send, example["example"])
        for tab.path in pages if example is examples[0] else ["/"]:
            assert tab.call("controls")["banner"] == [], tab.path
            assert any("data-csv" in each["props"] for each in components(tab.call("results"))), tab.path
print(f"The wheel serves {len(pages)} pages, {len(examples)} examples and {len(assets)} assets.")
