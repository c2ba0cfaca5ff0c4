"""CPython's trees in the parens form, and the expressions of its standard library."""

import ast
import sysconfig
import tokenize
import warnings
from collections.abc import Iterable, Iterator
from pathlib import Path

SPELLINGS: dict[type[ast.AST], str] = {
    ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.MatMult: "@", ast.Div: "/",
    ast.FloorDiv: "//", ast.Mod: "%", ast.Pow: "**", ast.LShift: "<<", ast.RShift: ">>",
    ast.BitOr: "|", ast.BitXor: "^", ast.BitAnd: "&", ast.And: "and", ast.Or: "or",
    ast.Not: "not", ast.Invert: "~", ast.UAdd: "+", ast.USub: "-",
    ast.Eq: "==", ast.NotEq: "!=", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=",
    ast.Is: "is", ast.IsNot: "is not", ast.In: "in", ast.NotIn: "not in",
}  # fmt: skip


class NoFormError(Exception):
    """The tree holds a construct that no operator table has, such as a slice."""


def parse(source: str) -> ast.Module | None:
    with warnings.catch_warnings(action="ignore"):
        try:
            return ast.parse(source)
        except (SyntaxError, ValueError, RecursionError):
            return None


class Printer:
    """Prints the nodes that lie on one line of source."""

    def __init__(self, line: str) -> None:
        self.line = line.encode()

    def text(self, node: ast.expr) -> str:
        return self.line[node.col_offset : node.end_col_offset].decode()

    def items(self, nodes: Iterable[ast.expr]) -> str:
        return ", ".join(map(self.form, nodes))

    def form(self, node: ast.expr) -> str:
        match node:
            case ast.Name() | ast.Constant() | ast.JoinedStr():
                return self.text(node)
            case ast.List(elts=items):
                return f"[{self.items(items)}]"
            case ast.Set(elts=items):
                return f"{{{self.items(items)}}}"
            case ast.Dict(keys=keys, values=values) if not any(keys):
                return "{" + ", ".join(f"(** {self.form(value)})" for value in values) + "}"
            case ast.Tuple(elts=[]):
                return "()"
        return f"({self.application(node)})"

    def application(self, node: ast.expr) -> str:
        form = self.form
        match node:
            case ast.BinOp(left, op, right):
                return f"{form(left)} {SPELLINGS[type(op)]} {form(right)}"
            case ast.UnaryOp(op, operand):
                return f"{SPELLINGS[type(op)]} {form(operand)}"
            case ast.BoolOp(op, [first, *middle, last]):
                # CPython keeps a run of `and` flat, and evaluates it from the left.
                folded = form(first)
                for value in middle:
                    folded = f"({folded} {SPELLINGS[type(op)]} {form(value)})"
                return f"{folded} {SPELLINGS[type(op)]} {form(last)}"
            case ast.Compare(left, ops, rights):
                links = zip(ops, rights, strict=True)
                return form(left) + "".join(f" {SPELLINGS[type(o)]} {form(r)}" for o, r in links)
            case ast.IfExp(test, body, orelse):
                return f"{form(body)} if {form(test)} else {form(orelse)}"
            case ast.NamedExpr(target, value):
                return f"{form(target)} := {form(value)}"
            case ast.Lambda(parameters, body):
                return f"lambda {self.parameters(parameters)}: {form(body)}"
            case ast.Await(value):
                return f"await {form(value)}"
            case ast.Yield(ast.expr() as value):
                return f"yield {form(value)}"
            case ast.YieldFrom(value):
                return f"yield from {form(value)}"
            case ast.Starred(value):
                return f"* {form(value)}"
            case ast.Attribute(value):
                # The name is taken from the source, since `attr` is normalised.
                return f"{form(value)} . {self.text(node).rpartition('.')[2].strip()}"
            case ast.Subscript(value, ast.Tuple([ast.Starred() as only])) if self.is_bare(node):
                return f"{form(value)}[{form(only)}]"
            case ast.Subscript(value, index):
                return f"{form(value)}[{form(index)}]"
            case ast.Call(callee, arguments, keywords) if not any(k.arg for k in keywords):
                unpacked = [f"(** {form(keyword.value)})" for keyword in keywords]
                return f"{form(callee)}({', '.join([*map(form, arguments), *unpacked])})"
            case ast.Tuple(items) if self.is_bare(node) and len(items) > 1:
                return " , ".join(map(form, items))
        raise NoFormError

    def is_bare(self, node: ast.Tuple | ast.Subscript) -> bool:
        """Whether no comma follows the last item."""
        last = node.elts[-1] if isinstance(node, ast.Tuple) else node.slice
        if isinstance(node, ast.Subscript) and isinstance(last, ast.Tuple):
            return self.is_bare(last)
        end = node.end_col_offset if node.end_lineno == last.end_lineno else None
        return b"," not in self.line[last.end_col_offset : end].partition(b"#")[0]

    def parameters(self, node: ast.arguments) -> str:
        if node.posonlyargs or node.defaults or any(node.kw_defaults):
            raise NoFormError
        if node.kwonlyargs and not node.vararg:
            raise NoFormError
        names = [parameter.arg for parameter in node.args]
        names += [f"(* {node.vararg.arg})"] if node.vararg else []
        names += [parameter.arg for parameter in node.kwonlyargs]
        names += [f"(** {node.kwarg.arg})"] if node.kwarg else []
        return ", ".join(names)


def count_operators(node: ast.AST) -> int:
    """Calls, indexing and members count. Displays, and what is inside an f-string, do not."""
    match node:
        case ast.JoinedStr():
            return 0
        case ast.BoolOp(values=operands) | ast.Tuple(elts=operands):
            own = max(len(operands) - 1, 0)
        case ast.Compare(ops=ops):
            own = len(ops)
        case ast.Name() | ast.Constant() | ast.List() | ast.Set() | ast.Dict() | ast.Slice():
            own = 0
        case _:
            own = int(isinstance(node, ast.expr))
    return own + sum(map(count_operators, ast.iter_child_nodes(node)))


def outermost_on_one_line(module: ast.Module) -> Iterator[ast.expr]:
    pending: list[ast.AST] = [module]
    while pending:
        node = pending.pop()
        if isinstance(node, ast.expr) and node.lineno == node.end_lineno:
            # A slice or a starred item is not an expression by itself.
            if not isinstance(node, ast.Slice | ast.Starred):
                yield node
                continue
        if not isinstance(node, ast.JoinedStr):
            pending.extend(reversed(list(ast.iter_child_nodes(node))))


def standard_library() -> list[Path]:
    root = Path(sysconfig.get_path("stdlib"))
    installed = {"site-packages", "dist-packages"}
    return [p for p in sorted(root.rglob("*.py")) if not installed & set(p.relative_to(root).parts)]


def cut(paths: Iterable[Path]) -> Iterator[tuple[Printer, ast.expr]]:
    """Each distinct outermost one-line expression that has two or more operators."""
    seen: set[str] = set()
    for path in paths:
        try:
            with tokenize.open(path) as file:
                source = file.read()
        except (SyntaxError, UnicodeError, OSError):
            continue  # The library's own tests include broken files.
        module = parse(source)
        lines = source.split("\n")
        for node in outermost_on_one_line(module) if module else ():
            if isinstance(node, ast.Name | ast.Constant):
                continue
            printer = Printer(lines[node.lineno - 1])
            text = printer.text(node)
            if text not in seen and text.isprintable() and count_operators(node) >= 2:
                seen.add(text)
                yield printer, node
