"""Lua shows no tree, so the text and the dialect's tree must compile to the same bytecode.

The real code is that of the libraries under /usr/share/lua.
"""

import itertools
import json
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from verify.language import Coprocess, Corpus, Language, output_of
from verify.product import Node

LIBRARIES = Path("/usr/share/lua")
# What comes before an expression at the start of a line, and what may follow it at the end of one.
BEFORE = re.compile(r"\s*(?:(?:return|if|elseif|while|until) |(?:local )?[\w., ]+=(?!=))?\s*")
AFTER = re.compile(r"\s*(?:\bthen\b.*|\bdo\b.*|[,;])?\s*$")
OPERATOR = re.compile(r"\.\.|[<>=~]=|[-+*/%^#<>.:({\[]|\b(?:and|or|not)\b")
MOST_LINES = 40


def is_literal(node: Node) -> bool:
    return node["kind"] in ("number", "literal") or node.get("text") in ("nil", "true", "false")


def grouped(node: Node) -> str:
    """The tree as source text, with every operator and every literal before one in parentheses."""
    if "operator" not in node:
        return node["text"]
    operands, lengths = iter(node["operands"]), iter(node.get("lists", ()))
    pieces: list[str] = []
    for piece in node["operator"].split():
        if piece == "..." or piece.endswith(">,*"):
            pieces.append(", ".join(map(grouped, itertools.islice(operands, next(lengths)))))
        elif piece == "_" or re.fullmatch(r"<\w+>", piece):
            operand = next(operands)
            is_subject = not pieces and node["kind"] != "clause" and is_literal(operand)
            pieces.append(f"({grouped(operand)})" if is_subject else grouped(operand))
        else:
            pieces.append(piece)
    return " ".join(pieces if node["kind"] == "clause" else ["(", *pieces, ")"])


class Lua(Language):
    name = "lua"
    output = "json"
    forms = (
        "_ 's'", "_ [[s]]", "_ : x 's'", "_ : x { ... }", "{ k = _ }", "{ [ _ ] = _ , _ }",
        "{ _ ; _ ; }", "function ( x , \\... ) return x end", "function ( ) end", "\\...", "nil",
        "'s'", "1",
    )  # fmt: skip
    narrowed = {
        "_ . _": "_ . x",
        "_ : _ ( ... )": "_ : x ( ... )",
        "_ : _ { ... }": "_ : x { ... }",
    }
    atoms = r"""
        0 12 1. 1.5 .5 1e3 1.e-3 0xff 0XA 0xe 0x1p4 0x.8 0xa. 0xA.8P-1 '' "" 'a\'b' "\\" "--" '\z'
        [[]] [[a]] [[\]] [=[a]]b]=] [==[]=]]==] [[--]] ... nil true false _ _a android nothing e
        function()if(a)then;end;end function()repeat;until"end"end function()do::a::end;end
    """.split()
    comments = ("--[[ c ]]", "--[==[ ]] ]==]", "--[[]]", "-- c", "--[ c", "--[= c")

    def __init__(self) -> None:
        self.reference = " ".join(output_of("lua5.4", "-v").split()[:2]) + " bytecode"
        self.compiler = Coprocess("lua5.4", Path(__file__).with_name("bytecode.lua"))

    def read(self, text: str) -> str | None:
        return self.compiler.ask(text)

    def agrees(self, text: str, reading: str, form: str) -> bool:
        again = self.read(grouped(json.loads(form)))
        return again is not None and again.split()[0] == reading.split()[0]

    def real_code(self, every: int) -> Iterable[Corpus]:
        paths = sorted({path.resolve() for path in LIBRARIES.rglob("*.lua")})[::every]
        return [Corpus("real code", (text for path in paths for text in self.cut(path)), 0.995)]

    def cut(self, path: Path) -> Iterator[str]:
        """For each line, the shortest expression that begins there and ends with a line."""
        lines = path.read_text("utf-8", "replace").expandtabs().split("\n")
        for first, line in enumerate(lines):
            start = BEFORE.sub("", line, count=1)
            if not start or start.startswith("--") or not start.isprintable():
                continue
            for last in range(first, min(first + MOST_LINES, len(lines))):
                *earlier, final = start, *lines[first + 1 : last + 1]
                text = "\n".join([*earlier, AFTER.sub("", final, count=1)]).strip()
                if self.read(text) is not None:
                    if len(OPERATOR.findall(text)) >= 2:
                        yield text
                    break
