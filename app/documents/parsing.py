"""What reading a case and reading a project have in common."""

from collections.abc import Mapping
from typing import Any

from app.documents.title_block import TitleBlock
from app.engine import Problem, Refusal, _
from app.engine.errors import Unreadable
from app.engine.fields import MAX_TEXT_LENGTH, as_text
from app.engine.inputs import Plain, is_blank


def mapping_at(field: str, raw: object) -> Mapping[str, Any]:
    if raw is not None and not isinstance(raw, Mapping):
        raise Refusal.of(field, _("Give the values by name."))
    return raw or {}


def text_at(field: str, raw: object, limit: int = MAX_TEXT_LENGTH) -> str:
    try:
        return "" if is_blank(raw) else as_text(raw, limit)
    except Unreadable as error:
        raise Refusal.of(field, error.message) from None


def under(prefix: str, refusal: Refusal) -> Refusal:
    """The same refusal, with its fields named from further out."""
    return Refusal(*(Problem(f"{prefix}.{field}", message) for field, message in refusal.problems))


def parse_title_block(raw: object, lang: str) -> Plain:
    given = mapping_at("title_block", raw)
    try:
        return TitleBlock.parse(given, lang)
    except Refusal as refusal:
        raise under("title_block", refusal) from None
