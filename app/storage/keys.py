"""Links and secrets.

A browser holds one author key in a cookie. Its edit secret for a document is derived from that key, so the
private link can be shown again at any time although the database holds only hashes.
"""

import base64
import hashlib
import hmac
import re
import secrets

_KEY = re.compile(r"[A-Za-z0-9_-]{22}")


def new_key() -> str:
    """128 random bits."""
    return secrets.token_urlsafe(16)


def is_key(text: str) -> bool:
    return _KEY.fullmatch(text) is not None


def edit_secret(author: str, document_id: str) -> str:
    mac = hmac.digest(author.encode(), document_id.encode(), "sha256")
    return base64.urlsafe_b64encode(mac[:24]).decode()


def hashed(secret: str) -> str:
    # The secrets are long and random, so a slow password hash would add nothing.
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
