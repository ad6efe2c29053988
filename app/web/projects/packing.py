"""A project as the text of one hidden field. A large one is compressed, since every keystroke sends it."""

import base64
import json
import zlib
from collections.abc import Mapping
from typing import Any

from app.documents.parsing import mapping_at
from app.engine import Refusal, _
from app.exchange.json_file import load_json

# The most parts with the longest paragraphs fit, in any script. Packed, it stays under the guard's limit for the form.
MOST_BYTES = 14_000_000
_LONGEST_PLAIN = 50_000
_FASTEST = 1


def packed(body: Mapping[str, Any]) -> str:
    text = json.dumps(body, ensure_ascii=False, separators=(",", ":"))
    if len(text) <= _LONGEST_PLAIN:
        return text
    data = text.encode(errors="replace")
    if len(data) > MOST_BYTES:
        raise _too_large()
    return base64.urlsafe_b64encode(zlib.compress(data, _FASTEST)).decode().rstrip("=")


def unpacked(text: str) -> Mapping[str, Any]:
    data = text.encode(errors="replace")
    if text.startswith("e"):  # How zlib's header reads in base 64.
        try:
            data = zlib.decompressobj().decompress(base64.urlsafe_b64decode(data + b"=="), MOST_BYTES + 1)
        except (ValueError, zlib.error):
            raise Refusal.of("address", _("This address is damaged. It may have been cut short when copied.")) from None
    if len(data) > MOST_BYTES:
        raise _too_large()
    return mapping_at("project", load_json(data))


def _too_large() -> Refusal:
    return Refusal.of("parts", _("A project holds at most {limit} MB. Split it in two.", limit=MOST_BYTES // 1_000_000))
