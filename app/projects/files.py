"""Opening the JSON of a case or a project, whichever it is."""

from collections.abc import Mapping
from typing import Any

from app.documents.case import Case
from app.documents.parsing import mapping_at
from app.engine import Sheet
from app.exchange.json_file import load_json
from app.exchange.text import decode_text
from app.projects.evaluation import evaluate
from app.projects.project import Project, is_project


def open_file(data: bytes, lang: str) -> Case | Project:
    return open_content(mapping_at("file", load_json(data)), lang)


def open_content(content: Mapping[str, Any], lang: str = "en") -> Case | Project:
    return Project.parse(content, lang) if is_project(content) else Case.parse(content, lang)


def method_in(data: bytes) -> object:
    """A calculator's text from a file: the text alone, or a case that holds it."""
    text = decode_text(data)
    return mapping_at("file", load_json(data)).get("method") or "" if text.lstrip().startswith("{") else text


def sheets_of(document: Case | Project) -> dict[str, Sheet]:
    """By part name; a case is one part without a name."""
    return {"": document.compute()} if isinstance(document, Case) else evaluate(document).sheets
