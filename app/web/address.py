"""A form's state in an address, so that reload, Back and a copied link lose nothing."""

import base64
import json
import zlib
from collections.abc import Mapping
from urllib.parse import urlencode

from app.engine import Refusal, _

# A form as typed: text by field name. Names that are not inputs start with an underscore.
Typed = dict[str, str]

_PACKED = "_packed"
_LONGEST_READABLE = 1800
LONGEST_ADDRESS = 24_000
_MOST_UNPACKED_BYTES = 2_000_000
_TRACKING = ("utm_", "fbclid", "gclid")


def address(path: str, typed: Mapping[str, str], lang: str) -> str:
    """Empty fields are left out, and a long form is compressed. The language decides how commas read."""
    filled = {name: text for name, text in typed.items() if text}
    surely_long = sum(map(len, filled.values())) > _LONGEST_READABLE
    query = "" if surely_long else urlencode({"lang": lang, **filled}, errors="replace")
    if surely_long or len(query) > _LONGEST_READABLE:
        packed = zlib.compress(json.dumps(filled, ensure_ascii=False).encode(errors="replace"))
        query = f"{urlencode({'lang': lang})}&{_PACKED}={base64.urlsafe_b64encode(packed).decode().rstrip('=')}"
    return f"{path}?{query}"


def unpack(query: Mapping[str, str]) -> Typed:
    typed = {name: text for name, text in query.items() if name != "lang" and not name.startswith(_TRACKING)}
    if _PACKED not in typed:
        return typed
    try:
        data = base64.urlsafe_b64decode(typed.pop(_PACKED) + "==")
        packed = json.loads(zlib.decompressobj().decompress(data, _MOST_UNPACKED_BYTES))
        return {name.encode().decode(): text.encode().decode() for name, text in packed.items()} | typed
    except (ValueError, zlib.error, AttributeError, RecursionError):
        raise Refusal.of("address", _("This address is damaged. It may have been cut short when copied.")) from None
