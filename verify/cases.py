"""Generates expressions as text alone. Nothing here knows how they group."""

import itertools
import string
import tomllib
from collections.abc import Iterator, Sequence
from random import Random

from verify.files import REGRESSIONS
from verify.language import Language

HOLES = ("_", "...")
Pieces = list[str]


def patterns_of(dialect: str) -> list[str]:
    table = tomllib.loads(dialect)
    in_levels = [p for level in table["level"] for patterns in level.values() for p in patterns]
    return [*table.get("closed", ()), *in_levels]


def regressions(language: Language) -> list[str]:
    """The inputs of the cases that `cargo test` runs, whose expected trees are thus checked too."""
    lines = (REGRESSIONS / f"{language.name}.tsv").read_text(encoding="utf-8").split("\n")
    return [line.partition("\t")[0] for line in lines if "\t" in line]


def spell(pieces: Pieces) -> Pieces:
    """Puts a, b, c… in the holes that are left."""
    names = itertools.cycle(string.ascii_lowercase)
    return [next(names) if piece in HOLES else piece.replace("\\...", "...") for piece in pieces]


def pairs(language: Language, patterns: Sequence[str]) -> Iterator[str]:
    """Every operator in every hole of every operator, with no parentheses added."""
    operators = [p.split() for p in (*patterns, *language.narrowed.values(), *language.lacking)]
    for outer in operators:
        yield " ".join(spell(outer))
        for at, hole in enumerate(outer):
            for inner in operators if hole in HOLES else ():
                in_list = [[*inner, ",", "_"], ["_", ",", *inner]] if hole == "..." else []
                for filling in (inner, *in_list):
                    yield " ".join(spell([*outer[:at], *filling, *outer[at + 1 :]]))


class Generator:
    def __init__(self, language: Language, patterns: Sequence[str], seed: int) -> None:
        self.language = language
        self.random = Random(seed)
        self.operators = [language.narrowed.get(p, p).split() for p in patterns]
        self.fragments = sorted({*"".join((*patterns, *language.atoms, *language.comments))})

    def grow(self, operators: int) -> Pieces:
        """Fills one open hole after another with an operator, now and then in a group."""
        pieces = ["_"]
        for _ in range(operators):
            holes = [at for at, piece in enumerate(pieces) if piece in HOLES]
            if not holes:
                break
            filling: Pieces = []
            for piece in self.random.choice(self.operators):
                items = " , ".join("_" * self.random.randrange(3))
                filling += items.split() if piece == "..." else [piece]
            at = self.random.choice(holes)
            pieces[at : at + 1] = ["(", *filling, ")"] if self.random.random() < 0.15 else filling
        return pieces

    def longer(self) -> str:
        """Three to eight operators over plain names."""
        return " ".join(spell(self.grow(self.random.randint(3, 8))))

    def lexical(self) -> str:
        """A few operators over real tokens, crowded together, and sometimes with a typing slip."""
        choice, chance = self.random.choice, self.random.random
        pieces = self.grow(self.random.randint(1, 3))
        pieces = [choice(self.language.atoms) if p == "_" and chance() < 0.7 else p for p in pieces]
        text = ""
        for piece in spell(pieces):
            would_merge = text[-1:].isalnum() and piece[0].isalnum()
            text += " " if chance() < (0.9 if would_merge else 0.3) else ""
            text += choice(self.language.comments) if text and chance() < 0.04 else ""
            text += piece.upper() if chance() < 0.03 else piece
        if chance() < 0.3:
            at = self.random.randrange(len(text))
            text = text[:at] + choice(self.fragments) + text[at + choice((0, 1)) :]
        return text.strip() or "a"
