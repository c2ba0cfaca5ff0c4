"""Tests the verification itself: that it reaches every pattern, and would notice a wrong table."""

import re
import sys
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from verify.judge import Case, Verdict, compare
from verify.language import Language
from verify.product import Product, nodes

# A level ends where the next table of the file begins.
LEVEL = re.compile(r"^\[\[level\]\].*?(?=^\[\[?[a-z.]+\]|\Z)", re.MULTILINE | re.DOTALL)


def unreached(product: Product, patterns: Iterable[str], cases: Sequence[Case]) -> list[str]:
    """The patterns that stand in no tree on which the dialect and the language agree."""
    trees = product.trees([case.text for case in cases if case.verdict is Verdict.SAME])
    reached = {node.get("operator") for tree in trees for node in nodes(tree)}
    return [pattern for pattern in patterns if pattern not in reached]


def with_levels_swapped(dialect: str) -> Iterator[str]:
    """Wrong copies of a dialect file, each with two neighbouring levels exchanged."""
    levels = list(LEVEL.finditer(dialect))
    for upper, lower in zip(levels, levels[1:], strict=False):
        between = dialect[upper.end() : lower.start()]
        yield f"{dialect[: upper.start()]}{lower[0]}\n{between}{upper[0]}{dialect[lower.end() :]}"


def missed_swaps(
    product: Product, language: Language, dialect: str, cases: Sequence[Case]
) -> list[str]:
    """A fault if most wrong copies give no different tree and refuse nothing that was valid."""
    agreed = [case for case in cases if case.verdict is Verdict.SAME]
    noticed = []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "swapped.toml"
        for wrong in with_levels_swapped(dialect):
            path.write_text(wrong, encoding="utf-8")
            texts = [case.text for case in agreed]
            forms = Product(product.binary, str(path)).answers(texts, language.output)
            verdicts = (
                compare(language, case.text, case.reading, form).verdict
                for case, form in zip(agreed, forms, strict=True)
                if form != case.shown
            )
            noticed.append(any(verdict is not Verdict.SAME for verdict in verdicts))
    summary = f"{sum(noticed)} of {len(noticed)} swaps of levels noticed"
    missed = [f"{n} with {n + 1}" for n, seen in enumerate(noticed, 1) if not seen]
    print(f"{language.name}: {summary}", *missed, sep="; not level ", file=sys.stderr)
    return [summary] if 2 * sum(noticed) < len(noticed) else []
