"""Where results go, and how they are written."""

from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TARGET = ROOT / "target"
APPLICATIONS = TARGET / "verify" / "applications"
DIALECTS = ROOT / "crates" / "yardstick" / "dialects"
REGRESSIONS = ROOT / "crates" / "yardstick" / "tests" / "languages"


def replace(path: Path, text: str) -> None:
    """Writes by rename, so that a reader never sees half a file."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(path.name + ".draft")
    draft.write_text(text, encoding="utf-8")
    draft.replace(path)
