"""What some tests need of the machine. Without it they skip and say why, except in CI, where they fail."""

import os

import pytest


def lacking(reason):
    if os.environ.get("CI"):
        pytest.fail(reason)
    pytest.skip(reason, allow_module_level=True)


def need_pango():
    try:
        import weasyprint  # noqa: F401
    except OSError:
        lacking("PDF tests need Pango; the README says how to install it")
