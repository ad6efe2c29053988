"""The drawings of saved and unsaved work: the preview, the files, the command and Python."""

import html
import io
import json
import re
import zipfile

import drivesheet
import pytest
from pypdf import PdfReader

from app.calculators import find
from app.cli import main
from app.projects import editing
from app.projects.project import Project
from tests.drafting.read_back import sheets_in

STAGE = {"calculator": "gear-stage", "inputs": dict(find("gear-stage").example)}
SHAFT = {"calculator": "shaft", "inputs": dict(find("shaft").example)}


def saved(client, content):
    kind = "projects" if "parts" in content else "cases"
    reply = client.post(f"/api/v1/{kind}", json=content)
    assert reply.status_code == 201, reply.text
    return f"/{kind[0]}/{reply.json()['id']}"


def hidden(page):
    fields = re.findall(r'<input type="hidden" name="([^"]+)" value="([^"]*)"', page)
    return {name: html.unescape(value) for name, value in fields}


def test_a_saved_stage_has_both_gears_without_being_asked_anything(client):
    here = saved(client, STAGE)
    assert f'href="{here}/drawings?' in client.get(here).text
    assert client.get(f"{here}/drawings").text.count("<svg") == 2
    files = client.get(f"{here}/drawings.zip")
    assert files.headers["content-type"] == "application/zip"
    assert list(sheets_in(files.content)) == ["01-pinion", "02-wheel"]
    pages = PdfReader(io.BytesIO(client.get(f"{here}/drawings.pdf?lang=uk").content)).pages
    assert [round(float(page.mediabox.width) / 72 * 25.4) for page in pages] == [420, 420]
    assert "Колесо зубчасте" in pages[1].extract_text()


def test_a_bore_typed_on_the_page_is_drawn_saved_and_survives_editing(client):
    page = client.post("/calc/gear-stage/drawings", data={name: str(value) for name, value in STAGE["inputs"].items()})
    typed = hidden(page.text) | {"wheel.d_bore": "47,5", "wheel.hand": "left"}
    assert "⌀47,5H7" in client.post("/drawings?lang=uk", data=typed).text
    here = client.post("/drawings/save?lang=uk", data=typed).url.path
    wanted = {"wheel.d_bore": 47.5, "wheel.hand": "left"}
    assert client.get(f"{here}/export.json").json()["drawings"] == wanted
    assert json.loads(hidden(client.get(f"{here}/edit?lang=en").text)["_drawings"]) == wanted
    pinion, wheel = sheets_in(client.get(f"{here}/drawings.zip?lang=en").content).values()
    assert 47.5 in wheel.sizes("%%c<>H7")
    assert "left-hand" in wheel.words and "right-hand" in pinion.words


def test_a_refused_sheet_names_its_field_and_the_other_still_comes(client):
    here = saved(client, STAGE)
    page = client.get(f"{here}/drawings?lang=en&pinion.d_bore=60").text
    assert re.search(r'name="pinion.d_bore" aria-invalid', page) and page.count("<svg") == 1
    archive = zipfile.ZipFile(io.BytesIO(client.get(f"{here}/drawings.zip?lang=en&pinion.d_bore=60").content))
    assert archive.namelist() == ["02-wheel.dxf", "not-drawn.txt"]
    assert "pinion.d_bore" in archive.read("not-drawn.txt").decode()


@pytest.mark.parametrize(
    ("content", "field"),
    [
        ({"calculator": "key", "inputs": {"T": 100, "d": 30}}, "calculator"),
        ({"calculator": "shaft", "inputs": {"supports": [0, 100], "loads": [{"x": 50, "F_y": 100}]}}, "segments"),
        (SHAFT | {"drawings": {"shaft.scale": "4:1", "shaft.format": "A4"}}, "shaft.scale"),
        (SHAFT | {"drawings": {"shaft.keyway1": "long"}}, "shaft.keyway1"),
    ],
)
def test_with_no_sheet_at_all_the_request_is_refused(client, content, field):
    reply = client.get(f"{saved(client, content)}/drawings.zip", headers={"Accept": "application/json"})
    while reply.status_code == 200:
        assert not reply.json()["done"]
        reply = client.get(reply.url, headers={"Accept": "application/json"})
    assert (reply.status_code, reply.json()["errors"][0]["field"]) == (422, field)


def test_the_preview_keeps_markup_as_text(client):
    page = client.get(saved(client, SHAFT | {"title": "<script>x</script>"}) + "/drawings?shaft.note_own=<b>y").text
    assert "<script>x" not in page and "<b>y" not in page and "&lt;b&gt;y</text>" in page


def test_a_project_has_the_drawings_of_its_parts_and_their_sizes_follow_a_new_name(client):
    content = {"parts": [{"name": "a", **STAGE}, {"name": "b", **SHAFT}], "drawings": {"a.wheel.d_bore": 50}}
    form = client.get(f"{saved(client, content)}/copy")
    assert 'formaction="/project/drawings' in form.text
    assert client.get(f"/project/drawings?{form.url.query.decode()}").text.count("<svg") == 3
    renamed = editing.renamed(Project.parse(content), 0, "pair")
    assert renamed.drawings == {"pair.wheel.d_bore": 50}
    assert editing.removed(renamed, 0).drawings == {}


def test_the_command_and_python_choose_by_the_ending(tmp_path, capsys):
    case = tmp_path / "shaft.json"
    case.write_text(json.dumps(SHAFT))
    assert main(["run", str(case), "--drawings", str(tmp_path / "a.zip")]) == 0
    assert list(sheets_in((tmp_path / "a.zip").read_bytes())) == ["01-shaft"]
    assert main(["run", str(case), "--drawings", str(tmp_path / "a.dwg")]) == 2
    assert "drawings: " in capsys.readouterr().err
    result = drivesheet.load(case)
    assert list(sheets_in(result.save(tmp_path / "b.zip").read_bytes())) == ["01-shaft"]
    assert len(PdfReader(result.save_drawings(tmp_path / "b.pdf")).pages) == 1
