"""Texts and numbers in the user's language. The language is always an argument, never ambient state."""

from app.locale.messages import LANGUAGES, Message, _, localize, translate, verbatim
from app.locale.numbers import format_number

__all__ = ["LANGUAGES", "Message", "_", "format_number", "localize", "translate", "verbatim"]
