"""The drawings of a case or a project as a file. ezdxf is slow to import, so it loads when first used."""

import io
import json
import pathlib
import re
import zipfile
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from app.drafting import Kind
from app.drafting.album import Album, Drawing
from app.drafting.paper import forms
from app.drafting.paper.marks import Path, moved
from app.drafting.paper.sheets import Page
from app.drafting.writers.pdf import write_pdf
from app.drafting.writers.svg import write_svg
from app.engine import Problem, Refusal, _
from app.engine.budget import checkpoint
from app.projects.files import open_content

_NOT_DRAWN = _("These sheets could not be drawn:")
_MOST_LINES = 45


def render(
    content: Mapping[str, Any], lang: str, kind: Kind, progress: Callable[[float], None] = lambda share: None
) -> bytes:
    """`content` is the JSON of a case or a project; the JSON kind is for the preview. Raises Refusal."""
    return _rendered(content, lang, kind, progress)[0]


def save(content: Mapping[str, Any], lang: str, path: pathlib.Path, field: str) -> list[Problem]:
    """The name's ending chooses the kind, and a wrong one is refused by `field`. Returns why any sheet is missing."""
    if path.suffix.lower() not in (".zip", ".pdf"):
        raise Refusal.of(field, _("End the file's name with one of: {endings}.", endings=".zip, .pdf"))
    data, problems = _rendered(content, lang, "drawings.zip" if path.suffix.lower() == ".zip" else "drawings.pdf")
    path.write_bytes(data)
    return problems


def _rendered(
    content: Mapping[str, Any], lang: str, kind: Kind, progress: Callable[[float], None] = lambda share: None
) -> tuple[bytes, list[Problem]]:
    """The file, and why any of its sheets is missing. The file says that too."""
    album, drawings = Album(open_content(content, lang), lang), []
    for drawing in album.drawings():
        drawings.append(drawing)
        progress(0.8 * len(drawings) / len(album.plans))
    problems = list(dict.fromkeys(problem for drawing in drawings for problem in drawing.problems))
    if kind == "drawings.json":
        return _preview(drawings, lang), problems
    pages = [page for drawing in drawings for page in drawing.pages]
    if not pages:
        raise Refusal(*problems)
    missing = [f"{each.title} ({path}): {why.render(lang)}" for each in drawings for path, why in each.problems]
    missing = [_NOT_DRAWN.render(lang), *missing] if missing else []
    if kind == "drawings.zip":
        return _zipped(drawings, missing), problems
    return write_pdf([*pages, *([_notice(missing, lang)] if missing else [])], album.source.title), problems


def _zipped(drawings: Sequence[Drawing], missing: list[str]) -> bytes:
    from app.drafting.writers.dxf import write_dxf

    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for number, drawing in enumerate(drawings, 1):
            words = re.findall(r"[^\W_]+", "parts-list" if drawing.plan.key == "list" else drawing.plan.key)
            for sheet, page in enumerate(drawing.pages, 1):
                checkpoint()
                name = "-".join([f"{number:02}", *words, *[str(sheet)] * (len(drawing.pages) > 1)])
                archive.writestr(f"{name}.dxf", write_dxf(page))
        if missing:
            archive.writestr("not-drawn.txt", "\r\n".join([*missing, ""]).encode("utf-8-sig"))
    return file.getvalue()


def _notice(missing: list[str], lang: str) -> Page:
    frame = forms.frame_of("A4")
    lines = forms.paragraphs(missing)
    marks = moved(lines[:_MOST_LINES], frame.left + 3, frame.top - 8 - forms.LINE_PITCH * len(lines))
    return Page("A4", 1, [Path(frame.corners, closed=True), *marks], lang, missing[0])


def _preview(drawings: Sequence[Drawing], lang: str) -> bytes:
    def said(problems: list[Problem], key: str = "") -> list[tuple[str, str]]:
        return [(f"{key}.{path}" if key and path else path, message.render(lang)) for path, message in problems]

    sheets = {
        each.plan.key: {
            "title": each.title,
            "pages": [{"paper": page.paper, "svg": write_svg(page)} for page in each.pages],
            "found": each.choices.found,
            "problems": said(each.problems),
            "warnings": said(each.choices.warnings, each.plan.key),
        }
        for each in drawings
    }
    return json.dumps(sheets, ensure_ascii=False).encode()
