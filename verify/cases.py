"""Generates expressions as text alone. Nothing here knows how they group."""

import itertools
import re
import string
import tomllib
from collections.abc import Iterator, Sequence
from random import Random

from verify.files import REGRESSIONS
from verify.language import Language

HOLES = ("_", "...")
NAMED_HOLE = re.compile(r"(?<!\S)<[a-z][\w-]*>")
Pieces = list[str]


def patterns_of(dialect: str, clauses: bool = True) -> list[str]:
    table = tomllib.loads(dialect)
    lists: list[dict[str, list[str]]] = [
        *table["level"],
        table.get("clauses", {}) if clauses else {},
    ]
    return [*table.get("closed", ()), *(p for keys in lists for ps in keys.values() for p in ps)]


def forms_of(language: Language, dialect: str) -> list[str]:
    """The table's plain patterns, and the language's own spellings of everything else."""
    plain = [p for p in patterns_of(dialect, clauses=False) if not NAMED_HOLE.search(p)]
    return list(dict.fromkeys([*plain, *language.forms]))


def regressions(language: Language) -> list[str]:
    """The inputs of the cases that `cargo test` runs, whose expected trees are thus checked too."""
    lines = (REGRESSIONS / f"{language.name}.tsv").read_text(encoding="utf-8").split("\n")
    return [line.partition("\t")[0].replace("⏎", "\n") for line in lines if "\t" in line]


def spell(pieces: Pieces) -> Pieces:
    """Puts a, b, c… in the holes that are left."""
    names = itertools.cycle(string.ascii_lowercase)
    return [next(names) if piece in HOLES else piece.replace("\\...", "...") for piece in pieces]


def pairs(language: Language, forms: Sequence[str], most: int | None, seed: int) -> list[str]:
    """Each form alone, and every form in every hole of every form, or `most` of those."""
    operators = [p.split() for p in (*forms, *language.narrowed.values(), *language.lacking)]
    nested = [pieces for outer in operators for pieces in filled(outer, operators)]
    if most is not None and most < len(nested):
        nested = Random(seed).sample(nested, most)
    return [" ".join(spell(pieces)) for pieces in (*operators, *nested)]


def filled(outer: Pieces, operators: Sequence[Pieces]) -> Iterator[Pieces]:
    """Puts each operator in each hole, bare and in a group."""
    for at, hole in enumerate(outer):
        for inner in (["_"], *operators) if hole in HOLES else ():
            in_list = [[*inner, ",", "_"], ["_", ",", *inner]] if hole == "..." else []
            for filling in (inner, ["(", *inner, ")"], *in_list):
                yield [*outer[:at], *filling, *outer[at + 1 :]]


class Generator:
    def __init__(self, language: Language, forms: Sequence[str], seed: int) -> None:
        self.language = language
        self.random = Random(seed)
        self.operators = [language.narrowed.get(form, form).split() for form in forms]
        self.fragments = sorted({*"".join((*forms, *language.atoms, *language.comments))})

    def grow(self, operators: int, grouped: float) -> Pieces:
        """Fills one open hole after another with an operator, in a group by the chance given."""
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
            is_grouped = self.random.random() < grouped
            pieces[at : at + 1] = ["(", *filling, ")"] if is_grouped else filling
        return pieces

    def longer(self, grouped: float) -> str:
        """Three to eight operators over plain names."""
        return " ".join(spell(self.grow(self.random.randint(3, 8), grouped)))

    def lexical(self) -> str:
        """A few operators over real tokens, crowded together, and sometimes with a typing slip."""
        choice, chance = self.random.choice, self.random.random
        pieces = self.grow(self.random.randint(1, 3), grouped=0.15)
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
