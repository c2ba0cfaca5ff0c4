"""What the verification needs to know about a language."""

import subprocess
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

# The reading of valid text whose tree has no parens form. It equals no output of a dialect.
NO_FORM = "<no form>"


class Language(ABC):
    name: str
    """The name of the built-in dialect."""

    reference: str
    """The implementation that decides, with its version."""

    lacking: Sequence[str]
    """Patterns of the language that the dialect lacks. They must be refused, not misread."""

    narrowed: Mapping[str, str]
    """For patterns with a hole that takes only a name, a variant that the language accepts."""

    atoms: Sequence[str]
    """Names and literals in every form."""

    comments: Sequence[str]
    """Comments, to put between tokens."""

    @abstractmethod
    def read(self, text: str) -> str | None:
        """The implementation's tree or compiled code for the text, or None if it refuses."""

    def agrees(self, text: str, reading: str, form: str) -> bool:
        """Whether the dialect's parens form is the implementation's reading of the text."""
        return self.canonical(reading) == self.canonical(form)

    def canonical(self, form: str) -> str:
        return "".join(form.split())

    def real_code(self, every: int) -> Iterable[str]:
        """Expressions of two or more operators, from one in `every` of this machine's files."""
        return ()


class Coprocess:
    """A program that answers each line with a line, which is empty for a refusal."""

    def __init__(self, *command: str | Path) -> None:
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8"
        )

    def ask(self, question: str) -> str | None:
        assert self.process.stdin and self.process.stdout
        print(question, file=self.process.stdin, flush=True)
        answer = self.process.stdout.readline()
        if not answer:
            raise RuntimeError(f"{self.process.args!r} ended at {question!r}")
        return answer.removesuffix("\n") or None


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout
