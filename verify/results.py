"""The verdicts on each source of cases, as a table and as files."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from verify.files import TARGET, replace
from verify.judge import EXCEPTIONS, Case, Verdict
from verify.language import Language

SHOWN = 10


@dataclass(frozen=True)
class Row:
    language: Language
    source: str
    cases: Sequence[Case]
    least_accepted: float | None = None
    """For real code, the share of it that the dialect must accept."""

    def counts(self) -> dict[str, int]:
        return {verdict.value: len(self.having(verdict)) for verdict in Verdict}

    def having(self, verdict: Verdict) -> list[Case]:
        return [case for case in self.cases if case.verdict is verdict]

    def valid(self) -> int:
        return sum(case.reading is not None for case in self.cases)

    def faults(self, spared: int) -> Iterator[str]:
        """Each exception to the rules, and a share under the floor by more than `spared` cases."""
        for verdict, words in EXCEPTIONS.items():
            for case in sorted(self.having(verdict), key=lambda case: len(case.text))[:SHOWN]:
                yield f"{case.text!r} {words} {case.shown!r}"
        accepted = self.valid() - len(self.having(Verdict.REFUSED))
        if not self.having(Verdict.SAME):
            yield f"nothing from {self.source} was compared"
        elif accepted + spared < (self.least_accepted or 0) * self.valid():
            yield f"only {accepted / self.valid():.2%} of {self.source} is accepted"

    def print(self) -> None:
        print_cells(self.language.name, self.source, *(f"{n:,}" for n in self.counts().values()))


def print_heading() -> None:
    print_cells("Dialect", "Cases", *(v.replace("_", " ").capitalize() for v in Verdict))
    print_cells("---", "---", *("---:" for _ in Verdict))


def print_cells(dialect: str, source: str, *counts: str) -> None:
    cells = (count.rjust(max(len(v), 7)) for count, v in zip(counts, Verdict, strict=True))
    print("|", " | ".join([dialect.ljust(10), source.ljust(24), *cells]), "|", flush=True)


def save(rows: Sequence[Row]) -> None:
    """Writes the counts, and every case on which the dialect and the language part ways."""
    counts = [
        {"dialect": row.language.name, "reference": row.language.reference, "source": row.source}
        | row.counts()
        | ({} if row.least_accepted is None else real_code_counts(row))
        for row in rows
    ]
    replace(TARGET / "verify-dialects.json", json.dumps(counts, indent=2) + "\n")
    lines = (
        "\t".join((row.language.name, row.source, case.verdict, case.text, case.shown))
        for row in rows
        for case in row.cases
        if case.verdict not in (Verdict.SAME, Verdict.BOTH_REFUSE)
    )
    escaped = (line.replace("\n", "\\n") + "\n" for line in lines)
    replace(TARGET / "verify-dialects.tsv", "".join(escaped))


def real_code_counts(row: Row) -> dict[str, int]:
    return {"real": row.valid(), "real_refused": len(row.having(Verdict.REFUSED))}
