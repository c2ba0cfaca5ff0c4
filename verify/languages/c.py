"""C, by the trees of pycparser. No typedef is declared, so every unknown name is a variable."""

import functools
import re
from collections.abc import Iterable
from pathlib import Path

import pycparser  # type: ignore[import-untyped]
from pycparser import c_ast, c_generator, c_parser

from verify.language import NO_FORM, Corpus, Language

STRING = r'"(?:\\.|[^"\\\n])*"'
CHARACTER = r"'(?:\\.|[^'\\\n])*'"
# pycparser reads what a preprocessor leaves: no comments, and numbers that are cut out whole.
LITERAL_OR_COMMENT = re.compile(rf"({STRING}|{CHARACTER})|//.*|/\*[\s\S]*?\*/")
NUMBER = re.compile(rf"{STRING}|{CHARACTER}|(\.?\d(?:[eEpP][-+]|[\w.])*)|[\w$]+")
ADJACENT_STRINGS = re.compile(rf"{CHARACTER}|({STRING}(?:\s*(?:L|u8|u|U)?{STRING})*)")
# Where a line of a header holds one expression: a macro's body, a result, a condition, a statement.
EXPRESSION_IN_LINE = re.compile(
    r"#\s*define\s+\w+(?:\([^)]*\))?\s+(.+)|#\s*(?:el)?if\s+(.+)"
    r"|return\s+(.+);|(?:else )?(?:if|while)\s*\((.+)\)\s*\{?|(.+);"
)


class NoFormError(Exception):
    """The tree holds a construct that the table lacks, such as a cast."""


def without_comments(source: str) -> str:
    return LITERAL_OR_COMMENT.sub(lambda match: match[1] or " ", source)


def form(node: c_ast.Node) -> str:
    match node:
        case c_ast.ID():
            return str(node.name)
        case c_ast.Constant():
            return str(node.value)
        case c_ast.UnaryOp(op="sizeof", expr=c_ast.Typename() as kind):
            return f"sizeof({c_generator.CGenerator().visit(kind)})"
        case c_ast.UnaryOp(op="p++" | "p--"):
            return f"({form(node.expr)} {node.op[1:]})"
        case c_ast.UnaryOp():
            return f"({node.op} {form(node.expr)})"
        case c_ast.BinaryOp():
            return f"({form(node.left)} {node.op} {form(node.right)})"
        case c_ast.Assignment():
            return f"({form(node.lvalue)} {node.op} {form(node.rvalue)})"
        case c_ast.TernaryOp():
            return f"({form(node.cond)} ? {form(node.iftrue)} : {form(node.iffalse)})"
        case c_ast.ExprList():
            return functools.reduce(lambda left, right: f"({left} , {right})", map(form, node))
        case c_ast.FuncCall():
            return f"({form(node.name)}({', '.join(map(form, node.args or ()))}))"
        case c_ast.ArrayRef():
            return f"({form(node.name)}[{form(node.subscript)}])"
        case c_ast.StructRef():
            return f"({form(node.name)} {node.type} {form(node.field)})"
    raise NoFormError


def count_operators(node: c_ast.Node) -> int:
    is_atom = isinstance(node, c_ast.ID | c_ast.Constant | c_ast.ExprList)
    own = 0 if isinstance(node, c_ast.Typename) else sum(map(count_operators, node))
    return own + (not is_atom and not isinstance(node, c_ast.Typename))


class C(Language):
    name = "c"
    reference = f"pycparser {pycparser.__version__}"
    lacking = (
        "( int ) _", "( char * ) _", "( unsigned long ) _", "( struct s * ) _", "( int ) { _ }",
        "_Alignof ( int )", "sizeof ( int * )", "sizeof ( int [ _ ] )",
    )  # fmt: skip
    narrowed = {
        "_ . _": "_ . x",
        "_ -> _": "_ -> x",
        "sizeof ( struct _ )": "sizeof ( struct s )",
    }
    atoms = (
        r"""
        0 017 12 12u 1UL 1llu 1LL 0xff 0XFFul 0xe 0b10 1. 1.5 .5 1.f .5F 1e3 1.e-3L 1e+3f 0x1p-3
        0x1.8p3 0x.8P+1f 0xa.p1 'a' '\'' '\\' '"' L'a' u'a' U'a' u8'a' '\x41' 'ab' "" "a" "a\"b"
        "\\" "/*" "//" L"a" u8"a" "a""b" _ _a a$ $a L u8 sizeofa integer
    """.split()
        + ['"a" "b"']
    )
    comments = ("/* c */", "/**/", "/*/*/", "/*'*/", "// c")

    def __init__(self) -> None:
        self.parser = c_parser.CParser()

    def tree(self, text: str) -> c_ast.Node | None:
        try:
            unit = self.parser.parse(f"void f() {{ return {without_comments(text)}\n; }}")
        except (c_parser.ParseError, ValueError, AssertionError):
            return None
        match unit.ext:
            case [c_ast.FuncDef(body=c_ast.Compound(block_items=[c_ast.Return(expr=node)]))]:
                return node if isinstance(node, c_ast.Node) else None
        return None

    def read(self, text: str) -> str | None:
        numbers = filter(None, NUMBER.findall(without_comments(text)))
        if not all(isinstance(self.tree(number), c_ast.Constant) for number in numbers):
            return None
        node = self.tree(text)
        try:
            return None if node is None else form(node)
        except NoFormError:
            return NO_FORM

    def canonical(self, form: str) -> str:
        # pycparser joins adjacent strings into one.
        def join(match: re.Match[str]) -> str:
            insides = [string[1:-1] for string in re.findall(STRING, match[1] or "")]
            return '"{}"'.format("".join(insides)) if insides else match[0]

        return super().canonical(ADJACENT_STRINGS.sub(join, form))

    def real_code(self, every: int) -> Iterable[Corpus]:
        return [Corpus("real code", self.cut_headers(every), 0.99)]

    def cut_headers(self, every: int) -> Iterable[str]:
        candidates: dict[str, None] = {}
        for path in sorted(p for p in Path("/usr/include").rglob("*.h") if p.is_file())[::every]:
            for line in without_comments(path.read_text("utf-8", "replace")).split("\n"):
                if match := EXPRESSION_IN_LINE.fullmatch(line.replace("\t", " ").strip()):
                    candidates[match[match.lastindex or 0].strip()] = None
        for text in candidates:
            # The first test only spares pycparser the many constants and declarations.
            if re.search(r"\W.*\W", text) and not re.match(r"\w+ +\w", text) and text.isprintable():
                if (node := self.tree(text)) is not None and count_operators(node) >= 2:
                    yield text
