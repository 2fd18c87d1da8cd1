import base64
import random
import socket
import threading
from contextlib import suppress
from http.client import HTTPException

import pytest

from cogen_core import InputError
from cogen_core.cli import main
from cogen_core.library import Library
from pages import create_app
from tests.helpers import metered_csv
from tests.serving import Tab, over_http, served


@pytest.mark.parametrize(("host", "status"), [("localhost:8050", 200), ("127.0.0.1", 200), ("planner.example", 400)])
def test_the_host_header_is_checked(app, host, status):
    assert app.server.test_client().get("/", headers={"Host": host}).status_code == status


def test_serving_to_a_network_needs_a_password(app, tmp_path, monkeypatch):
    assert app.server.test_client().get("/", environ_base={"REMOTE_ADDR": "192.0.2.7"}).status_code == 403
    with pytest.raises(InputError, match="needs a password"):
        create_app(tmp_path, ["planner.example"])
    monkeypatch.setenv("COGEN_PASSWORD", "pässword")
    client = create_app(tmp_path, ["planner.example"]).server.test_client()
    host = {"Host": "planner.example"}
    admitted = {"/": 200, "/site": 200, "/site/": 302, "/nowhere": 404, "/_dash-layout": 200, "/assets/state.js": 200}
    for path, status in admitted.items():
        responses = [client.get(path, headers=host, auth=auth) for auth in (None, ("a", "b"), ("a", "pässword"))]
        assert [response.status_code for response in responses] == [401, 401, status]
        for response in responses:
            assert response.headers["Content-Security-Policy"].startswith("default-src 'self'")
            assert response.headers["X-Content-Type-Options"] == "nosniff"
    assert client.post("/_dash-update-component", headers=host, json={}).status_code == 401


@pytest.mark.parametrize("path", ["/site", "/site/", "/nowhere"])
def test_the_host_header_is_checked_at_any_address(app, path):
    assert app.server.test_client().get(path, headers={"Host": "planner.example"}).status_code == 400


def test_a_port_in_use_gets_a_clear_message(tmp_path, capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert main(["--port", str(port), "--no-browser", "--library", str(tmp_path)]) == 2
    assert f"Port {port} is in use" in capsys.readouterr().err


def test_nothing_from_a_browser_makes_the_server_read_its_disk(tab, tmp_path):
    meter = tmp_path / "meter.csv"
    meter.write_bytes(metered_csv())
    scenario = tmp_path / "scenario.json"
    scenario.write_text('{"format_version": 1, "name": "From the disk"}')
    before = tab.call("controls")["scoreboard"]
    assert tab.edit({f"{section}.file": str(meter) for section in ("site", "market", "tariff")})["scoreboard"] == before
    naming_a_file = f'{{"format_version": 1, "site": {{"source": "metered", "file": "{meter.as_posix()}"}}}}'
    sent = [["a.json", "data:," + base64.b64encode(naming_a_file.encode()).decode()]]
    assert "No meter file has been loaded" in tab.command("read", kind="scenario", files=sent)["reply"]["message"]
    for key in (str(scenario), f"example:{scenario}", f"example:../../{scenario.with_suffix('')}"):
        assert tab.command("open", key=key)["reply"]["failed"]


@pytest.mark.parametrize("kills", [2, pytest.param(50, marks=pytest.mark.slow)])
def test_killing_the_server_during_saves_loses_no_acknowledged_edit(tmp_path, kills):
    delays = random.Random(kills)
    for kill in range(kills):
        with served(tmp_path) as (address, server):
            tab = Tab(over_http(address))
            acknowledged = tab.edit({"name": f"{kill} 1"})["status"]
            threading.Timer(delays.uniform(0, 0.3), server.kill).start()
            with suppress(OSError, HTTPException):
                for step in range(2, 2000):
                    acknowledged = tab.edit({"name": f"{kill} {step}"})["status"]
        heads = Library(tmp_path).heads()
        assert (len(heads), acknowledged["saved"]) == (kill + 1, "Saved")
        assert Library(tmp_path).load(heads[0].id).name in (
            f"{kill} {acknowledged['step'] + later}" for later in (0, 1)
        )
