"""Real lines of Python with one token lost or added."""

import ast
import io
import random
import tokenize
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

Span = tuple[int, int]
"""Offsets in bytes."""


@dataclass(frozen=True)
class Slip:
    """`written` takes the place of the bytes of `sound` from `start` to `end`."""

    sound: str
    start: int
    end: int
    written: str

    @property
    def text(self) -> str:
        sound = self.sound.encode()
        return sound[: self.start].decode() + self.written + sound[self.end :].decode()

    def moved(self, span: Span) -> Span | None:
        """Where a span of the sound line lies in the text, or None if the slip is inside it."""
        if span[1] <= self.start:
            return span
        shift = len(self.written.encode()) - (self.end - self.start)
        return (span[0] + shift, span[1] + shift) if span[0] >= self.end else None


def token_spans(line: str) -> list[Span]:
    tokens = tokenize.generate_tokens(io.StringIO(line).readline)
    return [
        (len(line[: token.start[1]].encode()), len(line[: token.end[1]].encode()))
        for token in tokens
        if token.string.strip()
    ]


def is_valid(text: str) -> bool:
    """Whether CPython takes it in parentheses, which is how the dialect reads a text."""
    with warnings.catch_warnings(action="ignore"):
        try:
            ast.parse(f"({text})", mode="eval")
        except SyntaxError:
            return False
    return True


def slips(lines: Sequence[str], seed: int) -> Iterator[Slip]:
    """At most one slip for each line, in random order: those that CPython refuses."""
    chance = random.Random(seed)
    for line in chance.sample(lines, len(lines)):
        spans = token_spans(line)
        # Spaces keep neighbours from running together. At the start they would be an indentation.
        if chance.random() < 0.5:
            start, end = chance.choice(spans)
            end = end if start or len(spans) == 1 else spans[1][0]
            slip = Slip(line, start, end, " " if start else "")
        else:
            donor = chance.choice(lines)
            token = donor.encode()[slice(*chance.choice(token_spans(donor)))].decode()
            at = chance.choice([0, *(end for _, end in spans)])
            slip = Slip(line, at, at, f" {token} " if at else f"{token} ")
        if not is_valid(slip.text):
            yield slip
