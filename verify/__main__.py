"""Compares the built-in dialects with the real implementations, and prints a table of verdicts.

Exits with 1 if a tree differs, or if too little real code is accepted.
"""

import argparse
import json
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

from verify.cases import Generator, pairs, patterns_of, regressions
from verify.files import DIALECTS, TARGET, replace
from verify.judge import Case, Verdict, answer, noticed_swaps
from verify.language import Language
from verify.languages.c import C
from verify.languages.javascript import JavaScript
from verify.languages.lua import Lua
from verify.languages.postgres import Postgres
from verify.languages.python import Python
from verify.languages.sqlite import Sqlite

LANGUAGES: dict[str, Callable[[], Language]] = {
    kind.name: kind for kind in (Python, C, JavaScript, Lua, Sqlite, Postgres)
}
LEAST_ACCEPTED = {"python": 0.85, "javascript": 0.85}
REAL_CODE = "real code"
SHOWN = 10


class Options(argparse.Namespace):
    dialects: list[str]
    binary: Path
    seed: int
    short: bool


@dataclass(frozen=True)
class Row:
    language: Language
    source: str
    cases: dict[Verdict, list[Case]]

    def counts(self) -> dict[str, int]:
        return {verdict.value: len(cases) for verdict, cases in self.cases.items()}

    def faults(self, short: bool) -> Iterable[str]:
        name = self.language.name
        for case in self.cases[Verdict.DIFFERENT][:SHOWN]:
            yield f"{name}: {case.text!r} is not {case.form!r} to {self.language.reference}"
        same, refused = len(self.cases[Verdict.SAME]), len(self.cases[Verdict.REFUSED])
        if same == 0:
            yield f"{name}: nothing from {self.source} was compared"
        # The share that a short run sees depends on which few files it reads.
        elif self.source == REAL_CODE and not short:
            if same / (same + refused) < LEAST_ACCEPTED.get(name, 0):
                yield f"{name}: only {same / (same + refused):.1%} of real code is accepted"


def verify(language: Language, options: Options) -> tuple[list[Row], list[str]]:
    dialect = (DIALECTS / f"{language.name}.toml").read_text(encoding="utf-8")
    patterns = patterns_of(dialect)
    generator = Generator(language, patterns, options.seed)
    count = 2_000 if options.short else 50_000
    sources: dict[str, Iterable[str]] = {
        "pairs": pairs(language, patterns),
        "random": (generator.longer() for _ in range(count)),
        "tokens": [*regressions(language), *(generator.lexical() for _ in range(count))],
    }
    if type(language).real_code is not Language.real_code:
        sources[REAL_CODE] = language.real_code(every=20 if options.short else 1)

    rows: list[Row] = []
    faults: list[str] = []
    for source, texts in sources.items():
        cases = answer(options.binary, language, list(dict.fromkeys(texts)))
        row = Row(language, source, {verdict: [] for verdict in Verdict})
        for case in cases:
            row.cases[case.verdict(language)].append(case)
        print_row(language.name, source, *(f"{count:,}" for count in row.counts().values()))
        rows.append(row)
        faults += row.faults(options.short)
        if source == "pairs" and not options.short:
            noticed = noticed_swaps(options.binary, language, dialect, cases)
            summary = f"{language.name}: {sum(noticed)} of {len(noticed)} swaps of levels noticed"
            missed = [f"{n} with {n + 1}" for n, seen in enumerate(noticed, 1) if not seen]
            print(summary, *missed, sep="; not level ", file=sys.stderr)
            faults += [summary] if 2 * sum(noticed) < len(noticed) else []
    return rows, faults


def print_row(*cells: str) -> None:
    labels = [cell.ljust(10) for cell in cells[:2]]
    print("|", " | ".join([*labels, *(cell.rjust(15) for cell in cells[2:])]), "|", flush=True)


def save(rows: list[Row]) -> None:
    """Writes the counts, and every case on which the dialect and the language part ways."""
    counts = [
        {"dialect": r.language.name, "reference": r.language.reference, "source": r.source}
        | r.counts()
        for r in rows
    ]
    replace(TARGET / "verify-dialects.json", json.dumps(counts, indent=2) + "\n")
    lines = (
        f"{row.language.name}\t{row.source}\t{verdict}\t{case.text}\t{case.form or ''}\n"
        for row in rows
        for verdict in (Verdict.DIFFERENT, Verdict.REFUSED, Verdict.ACCEPTED_BEYOND)
        for case in row.cases[verdict]
    )
    replace(TARGET / "verify-dialects.tsv", "".join(lines))


def main() -> int:
    parser = argparse.ArgumentParser(prog="just verify-dialects", description=__doc__)
    parser.add_argument("dialects", nargs="*", help=f"any of {', '.join(LANGUAGES)}; default all")
    parser.add_argument("--binary", type=Path, default=TARGET / "release" / "yardstick")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--short", action="store_true", help="all pairs, and a sample of the rest")
    options = parser.parse_args(namespace=Options())
    if unknown := [name for name in options.dialects if name not in LANGUAGES]:
        parser.error(f"no implementation to compare {unknown[0]!r} with")
    if not options.binary.is_file():
        parser.error(f"{options.binary} does not exist: run `cargo build --release`")

    print_row("Dialect", "Cases", *(v.replace("_", " ").capitalize() for v in Verdict))
    print_row("---", "---", *("---:" for _ in Verdict))
    results = [verify(LANGUAGES[name](), options) for name in options.dialects or LANGUAGES]
    save([row for rows, _ in results for row in rows])
    faults = [fault for _, faults in results for fault in faults]
    for fault in faults:
        print(fault, file=sys.stderr)
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
