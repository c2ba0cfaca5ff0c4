"""Lua shows no tree, so the bare text and the parens form must compile to the same bytecode."""

import re
from pathlib import Path

from verify.language import Coprocess, Language, output_of

LITERAL = re.compile(
    r"""\[(=*)\[.*?\]\1\]|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\.\.\.|(?:nil|true|false)\b"""
    r"|0[xX](?:[pP][-+]|[\w.])*|\.?\d(?:[eE][-+]|[\w.])*"
)
OTHER_TOKEN = re.compile(r"\w+|\.\.|//|<<|>>|[<>=~]=|.")


def with_literals_grouped(form: str) -> str:
    """Restores the parentheses that Lua needs in `("a"):b()`, and that the parens form drops."""
    pieces: list[str] = []
    brace_closers: list[str] = []
    is_operand_due = True
    while form := form.lstrip():
        literal = LITERAL.match(form) if is_operand_due else None
        match = literal or OTHER_TOKEN.match(form)
        assert match
        token, form = match[0], form[match.end() :]
        if token == "{":
            pieces.append("({" if is_operand_due else "{")
            brace_closers.append("})" if is_operand_due else "}")
        elif token == "}":
            pieces.append(brace_closers.pop())
        else:
            pieces.append(f"({token})" if literal else token)
        is_name = token.isidentifier() and token not in ("and", "or", "not")
        is_operand_due = not (literal or is_name or token in ")]}")
    return " ".join(pieces)


class Lua(Language):
    name = "lua"
    lacking = (
        "_ 's'", "_ [[s]]", "_ : x 's'", "_ : x { }", "{ k = _ }", "{ [ _ ] = _ }", "{ _ ; _ }",
        "function ( ) return _ end",
    )  # fmt: skip
    narrowed = {"_ . _": "_ . x", "_ : _ ( ... )": "_ : x ( ... )"}
    atoms = r"""
        0 12 1. 1.5 .5 1e3 1.e-3 0xff 0XA 0xe 0x1p4 0x.8 0xa. 0xA.8P-1 '' "" 'a\'b' "\\" "--" '\z'
        [[]] [[a]] [[\]] [=[a]]b]=] [==[]=]]==] [[--]] ... nil true false _ _a android nothing e
    """.split()
    comments = ("--[[ c ]]", "--[==[ ]] ]==]", "--[[]]", "-- c", "--[ c", "--[= c")

    def __init__(self) -> None:
        self.reference = " ".join(output_of("lua5.4", "-v").split()[:2]) + " bytecode"
        self.compiler = Coprocess("lua5.4", Path(__file__).with_name("bytecode.lua"))

    def read(self, text: str) -> str | None:
        return self.compiler.ask(text)

    def agrees(self, text: str, reading: str, form: str) -> bool:
        return self.read(with_literals_grouped(form)) == reading
