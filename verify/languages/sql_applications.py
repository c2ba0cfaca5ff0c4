"""Cuts expressions out of the SQL of the applications in verify/applications.txt.

Much of that SQL is in the bodies of functions, or in templates, which PostgreSQL's parser does not
read. So its scanner proposes the places, and its parser says which of them hold an expression.
"""

import ast
import json
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from pglast import parser

from verify.files import APPLICATIONS
from verify.languages.postgres_trees import expression

BEFORE = {*"select where on having when then else if elsif while return by check := ,".split()}
AFTER = {
    *"""
    , ; from as into where group order having limit offset union intersect except returning on join
    left right inner full cross then else end when loop do for using asc desc nulls window set
    """.split()
}
OPERATOR = re.compile(
    r'"(\w+Expr|A_Indirection|FuncCall|TypeCast|NullTest|BooleanTest|SubLink|CollateClause)":'
)
QUERY = re.compile(r"\b(SELECT|WHERE)\b")
PLACEHOLDER = re.compile(r"%(\(\w+\))?s\b")
BODY = re.compile(r"(\$\w*\$)(.*)\1", re.DOTALL)


class Token(NamedTuple):
    word: str
    start: int
    end: int


def tokens_of(sql: str) -> list[Token]:
    try:
        found = parser.scan(sql)
    except parser.ParseError:
        return []
    code = (token for token in found if not token.name.endswith("_COMMENT"))
    return [Token(sql[t.start : t.end + 1].lower(), t.start, t.end + 1) for t in code]


def end_of_expression(tokens: Sequence[Token], start: int) -> int:
    depth = 0
    for at in range(start, len(tokens)):
        word, previous = tokens[at].word, tokens[at - 1].word
        goes_on = previous in (".", "distinct", "within") or (
            word in ("left", "right") and at + 1 < len(tokens) and tokens[at + 1].word == "("
        )
        if word == ";" or (depth == 0 and word in AFTER and not goes_on):
            return at
        depth += (word in ("(", "[", "case")) - (word in (")", "]", "end"))
        if depth < 0:
            return at
    return len(tokens)


def cut(sql: str) -> Iterator[str]:
    """The outermost expressions with two or more operators."""
    tokens = tokens_of(sql)
    at = 0
    while at < len(tokens):
        token, at = tokens[at], at + 1
        if body := BODY.fullmatch(sql, token.start, token.end):
            yield from cut(body[2])
        elif token.word in BEFORE and (end := end_of_expression(tokens, at)) - at > 3:
            text = sql[tokens[at].start : tokens[end - 1].end]
            if (tree := expression(text)) and len(OPERATOR.findall(json.dumps(tree))) > 1:
                yield text
                at = end


def queries_in(path: Path) -> list[str]:
    """An SQL file, or the strings of a Python file that hold a query."""
    source = path.read_text(encoding="utf-8")
    if path.suffix == ".sql":
        return [source]
    if not QUERY.search(source):
        return []
    constants = (n.value for n in ast.walk(ast.parse(source)) if isinstance(n, ast.Constant))
    return [text for text in constants if isinstance(text, str) and QUERY.search(text)]


def as_sent(sql: str) -> str:
    """What a Python driver makes of `%s` and `%%`."""
    return PLACEHOLDER.sub("$1", sql).replace("%%", "%")


def application_sql(every: int = 1) -> list[str]:
    paths = sorted(path for path in APPLICATIONS.rglob("*") if path.suffix in (".sql", ".py"))
    # Migrations repeat the schema, release after release.
    repeated = sorted((p for p in paths if "migrations" in p.parts), key=lambda p: p.stat().st_size)
    chosen = [path for path in paths if path not in repeated[:-1]][::every]
    queries = (sql for path in chosen for sql in queries_in(path))
    return list(dict.fromkeys(text for sql in queries for text in cut(as_sent(sql))))


def on_one_line(text: str) -> str:
    """The text with one space for each gap that holds a line break or a comment."""
    pieces, end = [], 0
    for token in tokens_of(text):
        gap = text[end : token.start]
        pieces += [gap if gap in ("", " ") else " ", text[token.start : token.end]]
        end = token.end
    return "".join(pieces)
