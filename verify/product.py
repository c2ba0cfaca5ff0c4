"""Runs the `yardstick` command with one dialect."""

import json
import subprocess
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NotRequired, TypedDict

MARKER = "7061828394051627"


class Node(TypedDict):
    """A node of `--format json`. Its span counts bytes."""

    kind: str
    span: list[int]
    text: NotRequired[str]
    operator: NotRequired[str]
    lists: NotRequired[list[int]]
    operands: NotRequired[list["Node"]]


def nodes(tree: Node) -> Iterator[Node]:
    pending = [tree]
    while pending:
        yield (node := pending.pop())
        pending += node.get("operands", ())


def parenthesized(text: str, chosen: Iterable[Node], pair: bytes = b"()") -> str:
    marks = [mark for node in chosen for mark in zip(node["span"], pair, strict=True)]
    grouped = bytearray(text.encode())
    # From the end, so that offsets hold. Where two nodes touch, `)` lands before `(`.
    for offset, bracket in sorted(marks, key=lambda mark: (-mark[0], mark[1])):
        grouped.insert(offset, bracket)
    return grouped.decode()


def has_several_lines(text: str) -> bool:
    return len(text.splitlines()) > 1


@dataclass(frozen=True)
class Product:
    binary: Path
    dialect: str
    """The name of a built-in dialect, or the path of a file."""

    def answers(self, texts: Sequence[str], output: str) -> list[str | None]:
        """Each text in the format `output`, or None for a refusal."""
        lines = iter(self.of_lines([t for t in texts if not has_several_lines(t)], output))
        return [self.of_one(t, output) if has_several_lines(t) else next(lines) for t in texts]

    def trees(self, texts: Sequence[str]) -> Iterator[Node]:
        """The trees of texts that the dialect accepts."""
        return (json.loads(answer or "") for answer in self.answers(texts, "json"))

    def of_lines(self, texts: Sequence[str], output: str) -> list[str | None]:
        # A line with only a comment has no answer, so each answer is found between two markers.
        given = "".join(f"{text}\n{MARKER}\n" for text in texts)
        run = self.run(output, "--file", "-", given=f"{MARKER}\n{given}")
        marker, _, rest = run.stdout.partition("\n")
        lines = [line.removesuffix("\n") for line in rest.split(f"{marker}\n")[:-1]]
        if len(lines) != len(texts):
            raise RuntimeError(f"{len(lines)} answers to {len(texts)} lines:\n{run.stderr[-1000:]}")
        refusal = '{"error":' if output == "json" else "error: "
        return [None if not line or line.startswith(refusal) else line for line in lines]

    def of_one(self, text: str, output: str) -> str | None:
        run = self.run(output, "--", text)
        if run.returncode:
            return None
        answer = run.stdout.removesuffix("\n")
        if output == "parens" and "\\n" in answer:
            # The picture escapes the line breaks in its atoms, to stay on one line.
            atoms = (node.get("text", "") for node in nodes(next(self.trees([text]))))
            for atom in sorted(atoms, key=len, reverse=True):
                answer = answer.replace(atom.replace("\n", "\\n"), atom)
        return answer

    def run(self, output: str, *source: str, given: str = "") -> subprocess.CompletedProcess[str]:
        run = subprocess.run(
            [str(self.binary), "parse", "--dialect", self.dialect, "--format", output, *source],
            input=given,
            capture_output=True,
            encoding="utf-8",
        )
        if run.returncode not in (0, 1):
            raise RuntimeError(f"{self.binary} exited with {run.returncode}:\n{run.stderr[-1000:]}")
        return run
