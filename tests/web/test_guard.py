"""What the app refuses. These need no browser."""

import http.client
import json
from urllib.parse import urlsplit

import pytest

from weirhouse import WeirhouseError

UPGRADE = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "AAAAAAAAAAAAAAAAAAAAAA==",
}


def ask(app, path, headers=None, method="GET", body=None):
    link = urlsplit(app.link)
    connection = http.client.HTTPConnection(link.hostname, link.port, timeout=30)
    connection.request(method, path.replace("/TOKEN/", link.path), body, headers or {})
    response = connection.getresponse()
    text = response.read().decode() if response.status != 101 else ""
    connection.close()
    return response.status, text


def test_the_link_is_to_this_computer_and_has_a_long_token(app):
    link = urlsplit(app.link)
    assert link.hostname == "127.0.0.1" and len(link.path) > 32


@pytest.mark.parametrize(
    ("path", "headers", "admitted"),
    [("/", {}, 200), ("/static/app.js", {}, 200), ("/websocket/", UPGRADE, 101)],
)
def test_a_request_needs_the_token_and_our_own_host_and_origin(app, path, headers, admitted):
    own = f"http://{urlsplit(app.link).netloc}"
    assert ask(app, f"/TOKEN{path}", headers | {"Origin": own})[0] == admitted
    for without in (path, f"/wrong{path}", f"/%C3%A9{path}"):
        assert ask(app, without, headers)[0] == 403
    for foreign in (
        {"Host": "other.example"},
        {"Origin": "http://other.example"},
        {"Origin": "null"},
    ):
        assert ask(app, f"/TOKEN{path}", headers | foreign)[0] == 403


def test_an_upload_over_the_limit_is_refused_before_it_is_sent(app):
    size = 10**12
    with pytest.raises(WeirhouseError) as refusal:
        app.warehouse.require_size("big.xlsx", size)
    status, text = ask(app, "/TOKEN/upload?name=big.xlsx", {"Content-Length": str(size)}, "POST")
    assert (status, json.loads(text)) == (413, {"refusal": str(refusal.value)})
    assert ask(app, "/TOKEN/upload?name=a.csv", method="POST", body=iter([b"a"]))[0] == 411


def test_an_upload_is_not_kept_under_its_name_nor_served_back(app, tmp_path):
    status, text = ask(app, f"/TOKEN/upload?name={tmp_path}/a.html", method="POST", body=b"<p>")
    assert status == 200 and list(tmp_path.iterdir()) == []
    assert ask(app, f"/TOKEN/files/{json.loads(text)['key']}?preview")[0] == 404
