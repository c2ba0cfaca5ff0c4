"""Runs a dialect on expressions, and sorts them by what the real implementation says."""

import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path

from verify.language import Language


class Verdict(StrEnum):
    SAME = "same"
    BOTH_REFUSE = "both_refuse"
    ACCEPTED_BEYOND = "accepted_beyond"
    REFUSED = "refused"
    DIFFERENT = "different"


@dataclass(frozen=True)
class Case:
    text: str
    reading: str | None
    """The implementation's answer, or None for a refusal."""
    form: str | None
    """The dialect's answer, or None for a refusal."""

    def verdict(self, language: Language) -> Verdict:
        if self.reading is None:
            return Verdict.BOTH_REFUSE if self.form is None else Verdict.ACCEPTED_BEYOND
        if self.form is None:
            return Verdict.REFUSED
        same = language.agrees(self.text, self.reading, self.form)
        return Verdict.SAME if same else Verdict.DIFFERENT


def parse(binary: Path, dialect: str, texts: Sequence[str]) -> list[str | None]:
    run = subprocess.run(
        [binary, "parse", "--dialect", dialect, "--file", "-"],
        input="".join(f"{text}\n" for text in texts),
        capture_output=True,
        encoding="utf-8",
    )
    lines = run.stdout.split("\n")[:-1]
    if run.returncode not in (0, 1) or len(lines) != len(texts):
        raise RuntimeError(
            f"{binary} gave {len(lines)} answers to {len(texts)} expressions "
            f"and exit status {run.returncode}:\n{run.stderr[-1000:]}"
        )
    return [None if line.startswith("error: ") else line for line in lines]


def answer(binary: Path, language: Language, texts: Sequence[str]) -> list[Case]:
    forms = parse(binary, language.name, texts)
    return [Case(text, language.read(text), form) for text, form in zip(texts, forms, strict=True)]


def with_levels_swapped(dialect: str) -> Iterator[str]:
    """Wrong copies of a dialect file, each with two neighbouring levels exchanged."""
    table, heading, tokens = dialect.partition("\n[tokens]")
    head, *levels = table.split("\n[[level]]")
    for at in range(len(levels) - 1):
        swapped = [*levels[:at], levels[at + 1], levels[at], *levels[at + 2 :]]
        yield "\n[[level]]".join([head, *swapped]) + heading + tokens


def noticed_swaps(
    binary: Path, language: Language, dialect: str, cases: Sequence[Case]
) -> list[bool]:
    """Tests the verification itself: for each wrong copy, whether it finds a different tree."""
    valid = [case for case in cases if case.reading is not None]
    noticed = []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "swapped.toml"
        for wrong in with_levels_swapped(dialect):
            path.write_text(wrong, encoding="utf-8")
            forms = parse(binary, str(path), [case.text for case in valid])
            changed = (
                Case(case.text, case.reading, form)
                for case, form in zip(valid, forms, strict=True)
                if form != case.form
            )
            noticed.append(any(case.verdict(language) is Verdict.DIFFERENT for case in changed))
    return noticed
