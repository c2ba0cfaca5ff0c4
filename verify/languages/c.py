"""C, by the trees of pycparser. Every name but `Type_t` is a variable."""

import functools
import re
from collections.abc import Iterable
from pathlib import Path

import pycparser  # type: ignore[import-untyped]
from pycparser import c_ast, c_generator, c_parser

from verify.language import NO_FORM, Corpus, Language
from verify.product import Node

STRING = r'"(?:\\.|[^"\\\n])*"'
CHARACTER = r"'(?:\\.|[^'\\\n])*'"
# pycparser reads what a preprocessor leaves: no comments, and numbers that are cut out whole.
LITERAL_OR_COMMENT = re.compile(rf"({STRING}|{CHARACTER})|//.*|/\*[\s\S]*?\*/")
NUMBER = re.compile(rf"{STRING}|{CHARACTER}|(\.?\d(?:[eEpP][-+]|[\w.])*)|[\w$]+")
ADJACENT_STRINGS = re.compile(rf"{CHARACTER}|({STRING}(?:\s*(?:L|u8|u|U)?{STRING})*)")
# Where a header holds one expression: a macro's body, a result, a condition, a statement.
PLACES = re.compile(
    r"^\s*(?:#\s*(?:define\s+\w+(?:\([^)]*\))?|if|elif)[ ]+((?:\\\n|.)+)"
    r"|return\s+([^;#]+);|(?:else )?(?:if|while)\s*\(([^;{#]+?)\)[ {]*$|(.+);[ ]*$)",
    re.MULTILINE,
)
TYPE_WORDS = "void char short int long signed unsigned float double _Bool _Complex".split()
TYPES = [
    *TYPE_WORDS, "_Atomic int", "const int", "char * restrict", "struct s", "union u",
    "enum e", "struct s *", "unsigned long int", "char const * *", "const Type_t *",
    "volatile Type_t const", "void ( * ) ( int , char * , \\... )",
]  # fmt: skip


class NoFormError(Exception):
    """The tree holds a construct that the table lacks, such as a statement."""


def without_comments(source: str) -> str:
    return LITERAL_OR_COMMENT.sub(lambda match: match[1] or " ", source)


def form(node: c_ast.Node) -> str:
    match node:
        case c_ast.ID():
            return str(node.name)
        case c_ast.Constant():
            return str(node.value)
        case c_ast.Typename():
            return str(Types().visit(node))
        case c_ast.UnaryOp(expr=c_ast.Typename()):
            return f"{node.op}({form(node.expr)})"
        case c_ast.Cast():
            return f"(({form(node.to_type)}) {form(node.expr)})"
        case c_ast.CompoundLiteral():
            return f"({form(node.type)}){form(node.init)}"
        case c_ast.InitList():
            return f"{{{', '.join(map(form, node))}}}"
        case c_ast.NamedInitializer():
            path = (f".{n.name}" if isinstance(n, c_ast.ID) else form(n) for n in node.name)
            return f"{''.join(path)} = {form(node.expr)}"
        case c_ast.ArrayDesignator():
            return f"[{form(next(iter(node)))}]"
        case c_ast.GenericSelection():
            return f"_Generic({', '.join(map(form, node))})"
        case c_ast.GenericAssociation():
            return f"{form(node.type) if node.type else 'default'}: {form(node.expr)}"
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


class Types(c_generator.CGenerator):  # type: ignore[misc]
    """Writes a type, with the sizes of its arrays in the parens form."""

    def visit(self, node: c_ast.Node) -> str:
        try:
            return str(super().visit(node)) if isinstance(node, c_ast.Typename) else form(node)
        except NoFormError:
            return str(super().visit(node))


def count_operators(node: c_ast.Node) -> int:
    is_atom = isinstance(node, c_ast.ID | c_ast.Constant | c_ast.ExprList)
    own = 0 if isinstance(node, c_ast.Typename) else sum(map(count_operators, node))
    return own + (not is_atom and not isinstance(node, c_ast.Typename))


class C(Language):
    name = "c"
    reference = f"pycparser {pycparser.__version__}"
    # pycparser takes any size that begins with a star for `[*]`, so sizes begin with a number.
    forms = (
        "( int ) _", "( int ) { ... }", "( int [ 1 + _ ] ) _", "sizeof ( int * )",
        "_Alignof ( int )", "sizeof ( struct s [ 1 + _ ] )", "( struct s ) { . x = _ , { _ } , }",
        "( struct s ) { [ _ ] . x [ _ ] = { _ } }", "( struct s ) { . x . y = _ }",
        "_Generic ( _ , char * : _ , default : _ )", "__builtin_va_arg ( _ , char * )",
    )  # fmt: skip
    lacking = (
        "( { _ ; } )", "sizeof ( int ) { _ }", "( struct { int x ; } * ) _",
        *(f"sizeof ( {kind} * ) + ( {kind} ) x" for kind in TYPES),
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
            unit = self.parser.parse(
                f"typedef int Type_t; void f() {{ return {without_comments(text)}\n; }}"
            )
        except (c_parser.ParseError, ValueError, AssertionError):
            return None
        match unit.ext:
            case [_, c_ast.FuncDef(body=c_ast.Compound(block_items=[c_ast.Return(expr=node)]))]:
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

    def agrees(self, text: str, reading: str, form: str) -> bool:
        # pycparser respells types, as `char const` to `const char`, so it must respell ours too.
        if re.search(r"\b(const|volatile|_Atomic)\b", text):
            return self.means_the_same(text, reading, form)
        return super().agrees(text, reading, form)

    def may_need_group(self, node: Node) -> bool:
        # pycparser wants parentheses around a size that begins with a star, and C does not.
        while node.get("operator", "").startswith("_ "):
            node = node["operands"][0]
        return node.get("operator") != "* _"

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
            source = without_comments(path.read_text("utf-8", "replace")).expandtabs()
            for match in PLACES.finditer(source):
                candidates[match[match.lastindex or 0].replace("\\\n", "\n").strip()] = None
        for text in candidates:
            # The first test only spares pycparser the many constants and declarations.
            if re.search(r"\W.*\W", text) and not re.match(r"\w+ +\w", text):
                if (node := self.tree(text)) is not None and count_operators(node) >= 2:
                    yield text
