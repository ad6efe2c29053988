import pytest
from fastapi.testclient import TestClient

from app.settings import Settings
from app.web.application import create_app
from app.web.guard import MAX_BODY_BYTES

KEY = {"T": "100", "d": "42"}


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Origin": "https://elsewhere.example"}, 403),
        ({"Origin": "null"}, 403),
        ({"Referer": "https://elsewhere.example/page"}, 403),
        ({"Sec-Fetch-Site": "cross-site"}, 403),
        ({"Sec-Fetch-Site": "same-site"}, 403),
        ({"Origin": "http://testserver"}, 303),
        ({"Sec-Fetch-Site": "same-origin"}, 303),
    ],
)
def test_only_our_own_pages_may_post(client, headers, status):
    assert client.post("/calc/key/save", data=KEY, headers=headers, follow_redirects=False).status_code == status


@pytest.mark.parametrize("path", ["/", "/calc/key", "/nothing", "/static/icons/logo.svg"])
def test_protective_headers(client, path):
    headers = client.get(path).headers
    assert "default-src 'none'" in headers["content-security-policy"]
    assert "unsafe" not in headers["content-security-policy"]
    assert headers["referrer-policy"] == "same-origin"


def test_author_cookie_is_closed_to_scripts_and_other_sites(client):
    cookie = client.post("https://testserver/calc/key/save", data=KEY, follow_redirects=False).headers["set-cookie"]
    assert {"HttpOnly", "SameSite=lax", "Secure"} <= set(cookie.split("; "))


def test_large_body_is_refused_whether_or_not_it_says_so(client):
    path, kind = "/api/v1/calculators/key/run", {"Content-Type": "application/json"}
    assert client.post(path, content=b" " * (MAX_BODY_BYTES + 1), headers=kind).status_code == 413
    assert client.post(path, content=iter([b" " * MAX_BODY_BYTES, b"{}"]), headers=kind).status_code == 413


def test_long_list_is_refused(client):
    inputs = {"supports": [0, 100], "loads": [{"x": 1, "F_y": 1}] * 20_000}
    reply = client.post("/api/v1/calculators/shaft/run", json={"inputs": inputs})
    assert [error["field"] for error in reply.json()["errors"]] == ["loads"]


def test_costly_requests_are_limited_for_each_address_and_typing_is_not(tmp_path):
    app = create_app(Settings(f"sqlite:///{tmp_path}/test.db", costly_per_minute=1))
    case = {"calculator": "key", "inputs": KEY}
    with TestClient(app) as client:
        replies = [client.post("/api/v1/cases", json=case) for _turn in range(30)]
        assert [reply.status_code for reply in replies[:9]] == [201] * 9
        assert int(next(reply for reply in replies if reply.status_code == 429).headers["retry-after"]) > 0
        assert client.post("/calc/key", data=KEY).status_code == 200
        assert TestClient(app, client=("127.0.0.2", 1)).post("/api/v1/cases", json=case).status_code == 201


def test_live_pages_are_compressed_and_pages_with_a_secret_never(client):
    typed = client.post("/calc/gear-stage?lang=uk", headers={"HX-Request": "true"})
    assert typed.headers["content-encoding"] == "gzip" and int(typed.headers["content-length"]) <= 30_000
    saved = client.post("/calc/key/save", data={"T": "100", "d": "40"})
    made = client.post("/api/v1/cases", json={"calculator": "key", "title": "x" * 200, "inputs": {"T": 100, "d": 40}})
    assert "/unlock#" in saved.text and "edit_token" in made.text
    assert not any("content-encoding" in each.headers for each in (saved, made, client.get("/cases")))
