"""Asking for one report at another level of detail than its title block names."""

from collections.abc import Mapping
from typing import Any

from app.documents.title_block import TitleBlock


def with_detail(content: Mapping[str, Any], detail: str) -> dict[str, Any]:
    """`content` is the JSON of a case or a project. Raises Refusal, by the field `detail`."""
    return {**content, "title_block": {**content.get("title_block", {}), **TitleBlock.parse({"detail": detail})}}
