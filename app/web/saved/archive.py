"""All of “My cases” as one ZIP archive of their JSON files, and such an archive read back."""

import io
import json
import re
import zipfile
import zlib
from collections.abc import Iterable, Mapping
from typing import Any

from app.engine import Refusal, _

MOST_FILES = 1000
_MOST_UNPACKED_BYTES = 20_000_000


def pack(contents: Iterable[Mapping[str, Any]]) -> bytes:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for number, content in enumerate(contents, 1):
            title = content.get("title") or content.get("calculator") or "project"
            name = "-".join([f"{number:03}", *re.findall(r"\w+", title)])[:80]
            archive.writestr(f"{name}.json", json.dumps(content, ensure_ascii=False, indent=1) + "\n")
    return file.getvalue()


def is_archive(data: bytes) -> bool:
    return data.startswith(b"PK")


def unpack(data: bytes) -> list[tuple[str, bytes]]:
    """The name and content of each JSON file. Raises Refusal."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = [
                part
                for part in archive.infolist()
                if part.filename.lower().endswith(".json") and not part.filename.startswith("__MACOSX/")
            ]
            # With these two methods zipfile never unpacks more than a part declares.
            if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts):
                raise zipfile.BadZipFile
            if len(parts) > MOST_FILES or sum(part.file_size for part in parts) > _MOST_UNPACKED_BYTES:
                megabytes = _MOST_UNPACKED_BYTES // 1_000_000
                limits = _("An archive may hold at most {count} files and {size} MB.", count=MOST_FILES, size=megabytes)
                raise Refusal.of("file", limits)
            files = [(part.filename, archive.open(part).read(part.file_size)) for part in parts]
    except (zipfile.BadZipFile, zlib.error, ValueError, EOFError, RuntimeError, OSError):
        files = []
    if not files:
        raise Refusal.of("file", _("This archive is damaged, or holds no JSON files."))
    return files
