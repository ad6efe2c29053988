import html
import io
import re

import openpyxl
import pytest

from app.cli import main
from tests.needs import need_pango

PAGE = "/calc/key/batch?lang=en"
KEYS = "name,T,d,l\n<b>wheel</b>,267.4,42,50\nweak,2000,42,50\nbad,many,42,50\n"


def upload(client, text=KEYS, **fields):
    return client.post(PAGE, data=fields, files={"file": ("keys.csv", text.encode())})


def again(client, shown, action):
    """Press a button on the results page, with no file chosen."""
    hidden = {name: html.unescape(text) for name, text in re.findall(r'hidden" name="(\w+)" value="(.*?)"', shown.text)}
    return client.post(PAGE, data=hidden | {"_do": action}, files={"file": ("", b"")})


def test_the_page_shows_each_rows_verdict_and_opens_it(client):
    shown = upload(client)
    for said in ("Passes: 1", "Fails: 1", "Not calculated: 1", "Row 4, column B: T: Enter a number", "&lt;b&gt;wheel"):
        assert said in shown.text
    passing, failing, bad = map(html.unescape, re.findall(r'href="([^"]+)" target', shown.text))
    assert "All checks pass" in client.get(passing).text
    assert "A check fails" in client.get(failing).text
    assert 'value="many"' in client.get(bad).text
    reports = re.findall(r'href="([^"]+)" data-report', shown.text)
    assert len(reports) == 2
    need_pango()
    assert client.get(html.unescape(reports[0])).content.startswith(b"%PDF")


def test_downloads_and_filters_need_nothing_kept_on_the_server(client, stranger):
    shown = upload(client)
    book = openpyxl.load_workbook(io.BytesIO(again(stranger, shown, "xlsx").content))
    assert [row[2] for row in book.active.values] == ["Verdict", "Passes", "Fails", "Not calculated"]
    assert "keys-results.csv" in again(stranger, shown, "csv").headers["content-disposition"]
    assert re.findall(r'class="name">(.*?)<', again(stranger, shown, "failed").text) == ["weak"]


def test_a_long_file_comes_in_pages_and_its_refusal_comes_back_too(client):
    rows = "".join(f"{100 + number / 100},42\n" for number in range(1500))
    last = upload(client, "T,d\n" + rows, _do="all:99").text
    assert "Page 8 of 8" in last
    assert '<th scope="row">1501</th>' in last
    assert "Did you mean “sigma_y”" in upload(client, "T,d,sigmay2\n" + rows.replace("\n", ",1\n")).text


@pytest.mark.parametrize("fields", [{}, {"_carried": "not packed"}, {"file": "text"}])
def test_without_a_file_the_page_asks_for_one(client, fields):
    reply = client.post(PAGE, data=fields)
    assert reply.status_code == 422
    assert "Choose a CSV or XLSX file" in reply.text


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_the_template_can_be_uploaded_as_it_is(client, kind):
    template = client.get(f"/calc/gear-stage/batch/template.{kind}?lang=uk").content
    assert "Passes: 1" in client.post("/calc/gear-stage/batch?lang=en", files={"file": ("t", template)}).text


@pytest.mark.parametrize(
    ("rows", "status", "complaint"), [(2, 0, ""), (3, 1, ""), (4, 2, "Row 4, column B"), (1, 2, "file: There are no")]
)
def test_the_command(tmp_path, capsys, rows, status, complaint):
    (file := tmp_path / "keys.csv").write_text("\n".join(KEYS.splitlines()[:rows]), "utf-16")
    assert main(["batch", "key", str(file)]) == status
    out, err = capsys.readouterr()
    assert [line.split(",")[2] for line in out.splitlines()[1:]] == ["true", "false", ""][: rows - 1]
    assert err.startswith(complaint)
    assert bool(err) == bool(complaint)


def test_a_guessed_column_is_confirmed_on_the_page_with_its_unit(client):
    asked = upload(client, "T,Shaft dia (cm),l\n267.4,4.2,50\n")
    assert asked.status_code == 422
    assert re.findall(r'value="(\w+)" selected', asked.text) == ["d"]
    carried = {
        name: html.unescape(text) for name, text in re.findall(r'hidden" name="(\w+)" value="(.*?)"', asked.text)
    }
    shown = client.post(PAGE, data=carried | {"_column.1": "d"}).text
    assert "Passes: 1" in shown and "was read as “d, cm”" in shown
    assert '<td class="number">42</td>' in shown and 'name="_column.1" value="d"' in shown
