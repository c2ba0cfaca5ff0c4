"""Measures how Yardstick and tree-sitter recover from one slip, on the same lines of Python.

Fails if Yardstick gives one error on under 90% of them, or keeps under 95% of the operators.
"""

import argparse
import json
import platform
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from importlib.metadata import version
from itertools import islice
from pathlib import Path

import tree_sitter
import tree_sitter_python

from verify.files import TARGET
from verify.product import Product, nodes
from verify.slips import Slip, Span, slips

LEAST_WITH_ONE_ERROR = 0.90
LEAST_KEPT = 0.95
# The nodes of tree-sitter's grammar that the dialect has as operators.
OPERATORS = frozenset(
    """attribute await binary_operator boolean_operator call comparison_operator
    conditional_expression dictionary dictionary_comprehension dictionary_splat expression_list
    for_in_clause generator_expression if_clause keyword_argument lambda list list_comprehension
    list_splat named_expression not_operator pair set set_comprehension slice subscript tuple
    unary_operator yield""".split()
)


@dataclass(frozen=True)
class Reading:
    errors: int
    operators: frozenset[tuple[str, Span]]


@dataclass(frozen=True)
class Outcome:
    """What one parser made of one slip."""

    errors: int
    untouched: int
    kept: int


def read_with_yardstick(product: Product, texts: Sequence[str]) -> Iterator[Reading]:
    given = "".join(f"{text}\n" for text in texts)
    answers = product.run("json", "--recover", "--file", "-", given=given).stdout
    for _, line in zip(texts, answers.split("\n")[:-1], strict=True):
        answer = json.loads(line)
        operators = frozenset(
            (node["operator"], (node["span"][0], node["span"][1]))
            for node in nodes(answer["tree"])
            if "operator" in node
        )
        yield Reading(len(answer["errors"]), operators)


def read_with_tree_sitter(texts: Sequence[str]) -> Iterator[Reading]:
    parser = tree_sitter.Parser(tree_sitter.Language(tree_sitter_python.language()))
    for text in texts:
        root = parser.parse(f"{text}\n".encode()).root_node
        errors, operators, pending = 0, set(), [(root, False)]
        while pending:
            node, is_in_error = pending.pop()
            is_error = node.is_error or node.is_missing
            errors += is_error and not is_in_error
            if node.is_named and node.type in OPERATORS:
                operators.add((node.type, node.byte_range))
            pending += ((child, is_in_error or is_error) for child in node.children)
        # A missing token that the grammar hides, such as a line break, has no node.
        yield Reading(max(errors, root.has_error), frozenset(operators))


def judge(slip: Slip, sound: Reading, damaged: Reading) -> Outcome:
    untouched = {(name, moved) for name, span in sound.operators if (moved := slip.moved(span))}
    return Outcome(damaged.errors, len(untouched), len(untouched & damaged.operators))


def trials(product: Product, made: Sequence[Slip]) -> list[tuple[Slip, Outcome, Outcome]]:
    """Yardstick's and tree-sitter's outcomes, where both take the line and refuse the slip."""
    texts = [text for slip in made for text in (slip.sound, slip.text)]
    ours, theirs = read_with_yardstick(product, texts), read_with_tree_sitter(texts)
    outcomes = []
    for slip in made:
        pairs = [(next(readings), next(readings)) for readings in (ours, theirs)]
        if all(damaged.errors and not sound.errors for sound, damaged in pairs):
            outcomes.append((slip, judge(slip, *pairs[0]), judge(slip, *pairs[1])))
    return outcomes


def report(name: str, outcomes: Sequence[Outcome]) -> bool:
    """Prints a row of the table, and says whether its figures are enough."""
    with_one_error = sum(it.errors == 1 for it in outcomes) / len(outcomes)
    untouched = sum(it.untouched for it in outcomes)
    kept = sum(it.kept for it in outcomes) / max(untouched, 1)
    print(f"| {name} | {with_one_error:.2%} | {kept:.1%} of {untouched:,} |")
    return with_one_error >= LEAST_WITH_ONE_ERROR and kept >= LEAST_KEPT


def main() -> None:
    options = argparse.ArgumentParser(prog="just recovery", description=__doc__)
    options.add_argument("--binary", type=Path, default=TARGET / "debug" / "yardstick")
    options.add_argument("--lines", type=int, default=20_000, help="how many lines to damage")
    options.add_argument("--seed", type=int, default=1)
    options.add_argument("--show", action="store_true", help="list where Yardstick falls short")
    arguments = options.parse_args()
    if arguments.lines < 1:
        options.error("--lines must be at least 1")

    lines = (TARGET / "corpus" / "python.txt").read_text(encoding="utf-8").split("\n")[:-1]
    made = list(islice(slips(lines, arguments.seed), arguments.lines))
    sample = trials(Product(arguments.binary, "python"), made)
    for slip, ours, _ in sample if arguments.show else ():
        if ours.errors > 1 or ours.kept < ours.untouched:
            print(f"errors {ours.errors}, lost {ours.untouched - ours.kept}", end="\t")
            print(slip.text, slip.sound, sep="\t")

    print(f"Python {platform.python_version()}, seed {arguments.seed}")
    print(f"{len(sample):,} lines compared, of {len(made):,} that CPython refuses\n")
    print("| Parser | Lines with one error | Untouched operators kept |\n| --- | --- | --- |")
    is_enough = report("Yardstick", [ours for _, ours, _ in sample])
    peer = f"tree-sitter {version('tree-sitter')}, grammar {version('tree-sitter-python')}"
    report(peer, [theirs for _, _, theirs in sample])
    if not is_enough:
        sys.exit(f"Yardstick must reach {LEAST_WITH_ONE_ERROR:.0%} and {LEAST_KEPT:.0%}")


if __name__ == "__main__":
    main()
