"""Our code lives in a package called `app`, and so do many users' own programs."""

import importlib.util
import sys
from pathlib import Path


def require_our_app() -> None:
    """Looks without importing, since importing the user's file would run it."""
    if module := sys.modules.get("app"):
        found = getattr(module, "__file__", None)
    else:
        spec = importlib.util.find_spec("app")
        if spec is None:
            raise ImportError("Drivesheet's package “app” is missing. Install Drivesheet again.", name="app")
        found = spec.origin
    if not found or not (Path(found).parent / "engine" / "sheet.py").is_file() or Path(found).stem != "__init__":
        culprit = Path(found).parent if found and Path(found).stem == "__init__" else found or "Your module “app”"
        raise ImportError(
            f"{culprit} hides Drivesheet's own package, which is also called “app”. "
            "Rename yours, or run from another folder. In a notebook, restart the kernel afterwards.",
            name="app",
        )
