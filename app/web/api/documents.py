"""Saving, reading, revising and deleting cases and projects."""

from typing import Annotated, Any

from fastapi import Header, Request
from pydantic import BaseModel, Field

from app.documents.case import Case
from app.engine import Refusal
from app.projects.evaluation import evaluate
from app.projects.files import open_content
from app.projects.project import Project
from app.reports.data import errors_json, evaluation_json, sheet_json
from app.storage.keys import edit_secret, new_key
from app.storage.store import Draft, Saved, Store
from app.studies.difference import changed_values
from app.web.api.shapes import Open, Posed, api_router
from app.web.context import Lang, Storage
from app.web.saving import PREFIXES, SAVE_COST, all_values, draft_of, load_kind
from app.web.throttle import costly

router = api_router()
_SAVING = [costly(SAVE_COST)]

Bearer = Annotated[str, Header(alias="Authorization", description="`Bearer` and the edit token")]


class CaseBody(Open, Posed):
    calculator: str
    title: str | None = None


class PartBody(Open):
    name: str
    calculator: str | None = Field(None, description="Without one, the part is a title and a paragraph")
    method: str | None = None
    chapter: str | None = None
    inputs: dict[str, Any] = Field({}, description='Any number may be a link: `{"from": "part.value", "factor": -1}`')


class ProjectBody(Open):
    title: str | None = None
    parts: list[PartBody]


class Revising(BaseModel):
    base: int = Field(ge=1, le=10**8, description="The revision that this one builds on; 409 if it is not the newest")


class CaseRevision(CaseBody, Revising):
    pass


class ProjectRevision(ProjectBody, Revising):
    pass


class Created(BaseModel):
    id: str
    url: str
    edit_token: str


class Revised(BaseModel):
    id: str
    revision: int


@router.post("/cases", status_code=201, dependencies=_SAVING)
def create_case(request: Request, body: CaseBody, lang: Lang, store: Storage) -> Created:
    return _create(request, store, draft_of(Case.parse(body.model_dump(), lang)))


@router.post("/projects", status_code=201, dependencies=_SAVING)
def create_project(request: Request, body: ProjectBody, lang: Lang, store: Storage) -> Created:
    return _create(request, store, draft_of(Project.parse(body.model_dump(), lang)))


@router.get("/cases/{id}")
def read_case(id: str, lang: Lang, store: Storage) -> dict[str, Any]:
    return _read(load_kind(store, "case", id), lang)


@router.get("/projects/{id}")
def read_project(id: str, lang: Lang, store: Storage) -> dict[str, Any]:
    return _read(load_kind(store, "project", id), lang)


@router.put("/cases/{id}", dependencies=_SAVING)
def revise_case(id: str, body: CaseRevision, lang: Lang, store: Storage, bearer: Bearer = "") -> Revised:
    draft = draft_of(Case.parse(body.model_dump(), lang))
    return Revised(id=id, revision=store.save(id, _token(bearer), body.base, draft))


@router.put("/projects/{id}", dependencies=_SAVING)
def revise_project(id: str, body: ProjectRevision, lang: Lang, store: Storage, bearer: Bearer = "") -> Revised:
    draft = draft_of(Project.parse(body.model_dump(), lang))
    return Revised(id=id, revision=store.save(id, _token(bearer), body.base, draft))


@router.delete("/cases/{id}", status_code=204)
def delete_case(id: str, store: Storage, bearer: Bearer = "") -> None:
    store.delete(load_kind(store, "case", id).link, _token(bearer))


@router.delete("/projects/{id}", status_code=204)
def delete_project(id: str, store: Storage, bearer: Bearer = "") -> None:
    store.delete(load_kind(store, "project", id).link, _token(bearer))


def _token(bearer: str) -> str:
    return bearer.rpartition(" ")[2]


def _create(request: Request, store: Store, draft: Draft) -> Created:
    author = new_key()
    document_id = store.create(draft, author)
    url = f"{str(request.base_url).rstrip('/')}{PREFIXES[draft.kind]}/{document_id}"
    return Created(id=document_id, url=url, edit_token=edit_secret(author, document_id))


def _read(saved: Saved, lang: str) -> dict[str, Any]:
    """What was stored, with today's results. If this release refuses the inputs, the stored results stand in."""
    revision = saved.revision
    stored = {"id": saved.link, "revision": revision.number, "revision_id": revision.id, "version": revision.version}
    try:
        document = open_content(revision.content)
        if isinstance(document, Case):
            sheets = {"": document.compute()}
            results = sheet_json(sheets[""], lang)
        else:
            evaluation = evaluate(document)
            sheets, results = evaluation.sheets, evaluation_json(evaluation, lang)
    except Refusal as refusal:
        return stored | revision.content | revision.results | {"errors": errors_json(refusal.problems, lang)}
    changed = changed_values(revision.results["values"], all_values(sheets))
    changes = {"changed": [{"name": name, "stored": old, "now": new} for name, old, new in changed]}
    return stored | revision.content | results | changes
