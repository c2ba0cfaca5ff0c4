"""Python source text, and the expressions of the standard library."""

import ast
import itertools
import re
import sysconfig
import tokenize
import warnings
from collections.abc import Iterable, Iterator
from pathlib import Path

# An expression of several lines is passed as one argument, and systems limit those.
LONGEST = 20_000


def parse(source: str) -> ast.Module | None:
    with warnings.catch_warnings(action="ignore"):
        try:
            return ast.parse(source)
        except (SyntaxError, ValueError, RecursionError):
            return None


class Source:
    """Finds nodes in their text. CPython's columns count bytes."""

    def __init__(self, text: str) -> None:
        self.bytes = text.encode()
        lengths = (len(line) + 1 for line in self.bytes.split(b"\n"))
        self.line_starts = list(itertools.accumulate(lengths, initial=0))

    def start(self, node: ast.expr | ast.keyword) -> int:
        return self.line_starts[node.lineno - 1] + node.col_offset

    def end(self, node: ast.expr) -> int:
        assert node.end_lineno is not None and node.end_col_offset is not None
        return self.line_starts[node.end_lineno - 1] + node.end_col_offset

    def text(self, node: ast.expr) -> str:
        return self.bytes[self.start(node) : self.end(node)].decode()

    def punctuation(self, start: int, end: int) -> str:
        """A stretch that holds no string, without its comments."""
        return re.sub("#.*", "", self.bytes[start:end].decode())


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


def outermost(module: ast.Module) -> Iterator[ast.expr]:
    """Each outermost expression, and in one of several lines also the outermost on each line."""
    pending: list[tuple[ast.AST, bool]] = [(module, True)]
    while pending:
        node, is_outermost = pending.pop()
        if isinstance(node, ast.expr) and stands_alone(node):
            if is_outermost or node.lineno == node.end_lineno:
                yield node
            if node.lineno == node.end_lineno or isinstance(node, ast.JoinedStr):
                continue
            is_outermost = False
        pending += ((child, is_outermost) for child in reversed([*ast.iter_child_nodes(node)]))


def stands_alone(node: ast.expr) -> bool:
    if isinstance(node, ast.Tuple):
        return not any(isinstance(item, ast.Slice) for item in node.elts)
    return not isinstance(node, ast.Slice | ast.Starred)


def standard_library() -> list[Path]:
    root = Path(sysconfig.get_path("stdlib"))
    installed = {"site-packages", "dist-packages"}
    return [p for p in sorted(root.rglob("*.py")) if not installed & set(p.relative_to(root).parts)]


def cut(paths: Iterable[Path]) -> Iterator[tuple[Source, ast.expr]]:
    """Each distinct outermost expression that has two or more operators."""
    seen: set[str] = set()
    for path in paths:
        try:
            with tokenize.open(path) as file:
                content = file.read()
        except (SyntaxError, UnicodeError, OSError):
            continue  # The library's own tests include broken files.
        module, source = parse(content), Source(content)
        for node in outermost(module) if module else ():
            if isinstance(node, ast.Name | ast.Constant):
                continue
            text = source.text(node)
            is_usable = len(text) <= LONGEST and text.replace("\n", "").isprintable()
            if text not in seen and is_usable and count_operators(node) >= 2:
                seen.add(text)
                yield source, node
