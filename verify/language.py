"""What the verification needs to know about a language."""

import subprocess
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from verify.product import Node

# The reading of valid text whose tree has no parens form. It equals no output of a dialect.
NO_FORM = "<no form>"


class Corpus(NamedTuple):
    """Real expressions. Their lines end in a line feed alone."""

    name: str
    texts: Iterable[str]
    least_accepted: float
    """The dialect must accept this share of those that the implementation does."""


class Language(ABC):
    name: str
    """The name of the built-in dialect."""

    reference: str
    """The implementation that decides, with its version."""

    output = "parens"
    """The format in which `agrees` is given the dialect's tree."""

    forms: Sequence[str] = ()
    """Plain patterns, with `_` and `...`, for what the table says with clauses and named holes."""

    lacking: Sequence[str] = ()
    """Patterns for pairs alone: what the dialect lacks, and what is valid in few places."""

    narrowed: Mapping[str, str] = {}
    """For patterns with a hole that takes only a name, a variant that the language accepts."""

    atoms: Sequence[str]
    """Names and literals in every form."""

    comments: Sequence[str]
    """Comments, to put between tokens."""

    @abstractmethod
    def read(self, text: str) -> str | None:
        """The implementation's tree or compiled code for the text, or None if it refuses."""

    def agrees(self, text: str, reading: str, form: str) -> bool:
        """Whether the dialect's form is the implementation's reading of the text."""
        return self.canonical(reading) == self.canonical(form)

    def means_the_same(self, text: str, reading: str, minimal: str) -> bool:
        """Whether the implementation reads the dialect's minimal form as it read the text."""
        again = self.read(minimal)
        return again is not None and self.canonical(again) == self.canonical(reading)

    def has_no_spelling(self, text: str) -> bool:
        """Whether the text is refused for its meaning, which any groups that mend it change."""
        return False

    def may_need_group(self, node: Node) -> bool:
        """Whether the implementation is to be believed if it wants parentheses around the node."""
        return True

    def canonical(self, form: str) -> str:
        return "".join(form.split())

    def real_code(self, every: int) -> Iterable[Corpus]:
        """Expressions of two or more operators, from one in `every` of this machine's files."""
        return ()


class Coprocess:
    """A program that answers each line with a line, which is empty for a refusal.

    In both, a NUL stands for a line break.
    """

    def __init__(self, *command: str | Path) -> None:
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8"
        )

    def ask(self, question: str) -> str | None:
        assert self.process.stdin and self.process.stdout
        print(question.replace("\n", "\0"), file=self.process.stdin, flush=True)
        answer = self.process.stdout.readline()
        if not answer:
            raise RuntimeError(f"{self.process.args!r} ended at {question!r}")
        return answer.removesuffix("\n").replace("\0", "\n") or None


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout
