"""Holds a dialect's answers to the three rules, by what the real implementation says."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from verify.language import Language
from verify.product import Node, Product, nodes, parenthesized


class Verdict(StrEnum):
    SAME = "same"
    BOTH_REFUSE = "both_refuse"
    ACCEPTED_BEYOND = "accepted_beyond"
    REFUSED = "refused"
    DIFFERENT = "different"
    UNGROUPED = "ungrouped"
    MISPRINTED = "misprinted"


# What breaks each of the three rules.
EXCEPTIONS = {
    Verdict.DIFFERENT: "is grouped otherwise than",
    Verdict.UNGROUPED: "is accepted, though the language wants",
    Verdict.MISPRINTED: "does not mean the same as its minimal form",
}


@dataclass
class Case:
    text: str
    reading: str | None
    """The implementation's answer, or None for a refusal."""
    verdict: Verdict
    shown: str
    """The text that bears out the verdict: the dialect's form, unless a later rule is broken."""


def judge(product: Product, language: Language, texts: Sequence[str]) -> list[Case]:
    forms = product.answers(texts, language.output)
    cases = [
        compare(language, text, language.read(text), form)
        for text, form in zip(texts, forms, strict=True)
    ]
    find_ungrouped(product, language, [c for c in cases if c.verdict is Verdict.ACCEPTED_BEYOND])
    find_misprinted(product, language, [c for c in cases if c.verdict is Verdict.SAME])
    return cases


def compare(language: Language, text: str, reading: str | None, form: str | None) -> Case:
    """Rule 1: a dialect never gives a different tree from its language."""
    if reading is None:
        verdict = Verdict.BOTH_REFUSE if form is None else Verdict.ACCEPTED_BEYOND
    elif form is None:
        verdict = Verdict.REFUSED
    else:
        verdict = Verdict.SAME if language.agrees(text, reading, form) else Verdict.DIFFERENT
    return Case(text, reading, verdict, form or "")


def find_ungrouped(product: Product, language: Language, cases: Sequence[Case]) -> None:
    """Rule 2: nothing that only the dialect accepts needs parentheses to be mended."""
    for case, tree in zip(cases, product.trees([case.text for case in cases]), strict=True):
        for chosen in groupings(language, tree):
            grouped = parenthesized(case.text, chosen)
            if language.read(grouped) is not None and not language.has_no_spelling(case.text):
                # If spaces there mend it too, the language only wanted two tokens apart.
                if language.read(parenthesized(case.text, chosen, b"  ")) is None:
                    case.verdict, case.shown = Verdict.UNGROUPED, grouped
                break


def groupings(language: Language, tree: Node) -> list[list[Node]]:
    """Where to try parentheses: around each node in turn, and then around all operators."""
    inside = [n for n in nodes(tree) if n["kind"] not in ("clause", "empty", "skipped")]
    inside = [node for node in inside if language.may_need_group(node)]
    operators = [node for node in inside if "operator" in node]
    return [*([node] for node in inside), operators]


def find_misprinted(product: Product, language: Language, cases: Sequence[Case]) -> None:
    """Rule 3: what `minimal` prints, the language reads with the same meaning."""
    printed = product.answers([case.text for case in cases], "minimal")
    for case, minimal in zip(cases, printed, strict=True):
        assert case.reading is not None
        if minimal == case.text:
            continue
        if minimal is None or not language.means_the_same(case.text, case.reading, minimal):
            case.verdict, case.shown = Verdict.MISPRINTED, minimal or ""
