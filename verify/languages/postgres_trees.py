"""PostgreSQL's raw parse trees in the parens form.

The parser rewrites some syntax (`- 1` becomes a constant, `at time zone` a call) and forgets
spellings (`!=`, `isnull`), so those are read back from the token at a node's location.
"""

import functools
import itertools
from collections.abc import Iterable
from typing import Any

from pglast import parser

# A node as libpg_query writes it in JSON: the name of its type, and under it the fields.
Node = dict[str, Any]

COMMENTS = ("C_COMMENT", "SQL_COMMENT")
WORDS = {"~~": "like", "!~~": "not like", "~~*": "ilike", "!~~*": "not ilike"}


class NoFormError(Exception):
    """The tree holds a construct that the table lacks, such as a subquery."""


def fold(operator: str, operands: Iterable[str]) -> str:
    return functools.reduce(lambda left, right: f"({left} {operator} {right})", operands)


def words(nodes: list[Node]) -> list[str]:
    if any("String" not in node for node in nodes):
        raise NoFormError
    return [node["String"]["sval"] for node in nodes]


class Printer:
    def __init__(self, query: str) -> None:
        tokens = [token for token in parser.scan(query) if token.name not in COMMENTS]
        self.tokens: list[str] = [query[token.start : token.end + 1] for token in tokens]
        self.index_at = {len(query[: token.start].encode()): n for n, token in enumerate(tokens)}

    def token(self, fields: Node, ahead: int = 0) -> str:
        return self.tokens[self.index_at[fields["location"]] + ahead]

    def word(self, fields: Node, ahead: int = 0) -> str:
        return self.token(fields, ahead).lower()

    def items(self, nodes: list[Node]) -> str:
        return ", ".join(map(self.form, nodes))

    def form(self, node: Node) -> str:
        [(kind, fields)] = node.items()
        form, argument = self.form, fields.get("arg")
        match kind:
            case "ColumnRef":
                return fold(".", words(fields["fields"]))
            case "ParamRef":
                return self.token(fields)
            case "A_Const":
                return self.constant(fields)
            case "SQLValueFunction" if fields["typmod"] == -1:
                return self.token(fields)
            case "A_Expr":
                return self.operator(fields)
            case "BoolExpr":
                return self.boolean(fields)
            case "NullTest" if self.word(fields) != "is":
                return f"({form(argument)} {self.token(fields)})"
            case "NullTest" | "BooleanTest":
                test = fields.get("nulltesttype") or fields["booltesttype"]
                return f"({form(argument)} {test.replace('_', ' ')})"
            case "XmlExpr" if fields["op"] == "IS_DOCUMENT":
                return f"({form(fields['args'][0])} is document)"
            case "JsonIsPredicate" if fields["item_type"] == "JS_TYPE_ANY":
                return f"({form(fields['expr'])} is json)"
            case "CollateClause":
                return f"({form(argument)} collate {fold('.', words(fields['collname']))})"
            case "TypeCast":
                return self.cast(fields)
            case "A_Indirection":
                return functools.reduce(self.select, fields["indirection"], form(argument))
            case "FuncCall":
                return self.call(fields)
            case "RowExpr" if fields["row_format"] == "COERCE_IMPLICIT_CAST":
                return f"({self.items(fields['args'])})"
            case "RowExpr" | "CoalesceExpr" | "MinMaxExpr":
                return f"({self.token(fields)}({self.items(fields.get('args', []))}))"
            case "A_ArrayExpr" if self.word(fields) == "array":
                return f"array[{self.items(fields.get('elements', []))}]"
            case "CaseExpr" if len(fields["args"]) == 1 and "defresult" in fields:
                branch = fields["args"][0]["CaseWhen"]
                return (
                    f"case {form(argument) if argument else ''} when {form(branch['expr'])} "
                    f"then {form(branch['result'])} else {form(fields['defresult'])} end"
                )
        raise NoFormError

    def constant(self, fields: Node) -> str:
        following = self.tokens[self.index_at[fields["location"]] :]
        lead = list(itertools.takewhile(lambda token: token in ("-", "("), following))
        # Only a number absorbs the signs before it, though any constant takes their location.
        signs = lead.count("-") if "ival" in fields or "fval" in fields else 0
        return "(- " * signs + following[len(lead)] + ")" * signs

    def operator(self, fields: Node) -> str:
        kind, name, right = fields["kind"], words(fields["name"])[-1], fields["rexpr"]
        left = self.form(fields["lexpr"]) if "lexpr" in fields else ""
        negated = "not " if self.word(fields) == "not" else ""
        match kind.removeprefix("AEXPR_"):
            case _ if self.word(fields) == "operator":
                raise NoFormError
            case "OP":
                return f"({left} {self.token(fields)} {self.form(right)})"
            case "OP_ANY" | "OP_ALL":
                spelling = WORDS[name] if self.word(fields).isalpha() else self.token(fields)
                return f"({left} {spelling} {kind[-3:]}({self.form(right)}))"
            case "DISTINCT" | "NOT_DISTINCT" as test:
                return f"({left} is {test.replace('_', ' ')} from {self.form(right)})"
            case "NULLIF":
                return f"(nullif({left}, {self.form(right)}))"
            case "IN":
                return f"({left} {negated}in ({self.items(right['List']['items'])}))"
            case "LIKE" | "ILIKE":
                return f"({left} {WORDS[name]} {self.form(right)})"
            case "SIMILAR" if len(pattern := right["FuncCall"]["args"]) == 1:
                return f"({left} {negated}similar to {self.form(pattern[0])})"
            case _ if "BETWEEN" in kind:
                low, high = map(self.form, right["List"]["items"])
                return f"({left} {name} {low} and {high})"
        raise NoFormError

    def boolean(self, fields: Node) -> str:
        operands = list(map(self.form, fields["args"]))
        if fields["boolop"] != "NOT_EXPR":
            return fold(self.token(fields), operands)
        [inner] = fields["args"][0].values()
        if inner.get("location") != fields["location"]:
            return f"(not {operands[0]})"
        # `a is not json` and its like are the test under a NOT that has the same location.
        subject, _, test = operands[0].rpartition(" is ")
        return f"{subject} is not {test}"

    def cast(self, fields: Node) -> str:
        kind, value = fields["typeName"], self.form(fields["arg"])
        if fields["location"] == -1:
            if self.word(kind) != "n":
                raise NoFormError
            return f"n{value}"
        names = words(kind["names"])
        # The parser renames SQL's own types: `int` is pg_catalog.int4.
        is_renamed = names[0] == "pg_catalog" != self.word(kind)
        name = self.token(kind) if is_renamed else fold(".", names)
        if "typmods" in kind and self.token(kind, 1 if is_renamed else 2 * len(names) - 1) == "(":
            written = [n for n in kind["typmods"] if n.get("A_Const", {}).get("location") != -1]
            name = f"({name}({self.items(written)}))"
        for bound in kind.get("arrayBounds", []):
            size = bound["Integer"].get("ival", 0)
            name = f"({name}[{'' if size == -1 else size}])"
        return f"({value} :: {name})" if self.word(fields) == "::" else f"cast({value} as {name})"

    def select(self, value: str, step: Node) -> str:
        if "A_Indices" not in step:
            return fold(".", [value, *words([step])])
        if step["A_Indices"].get("is_slice"):
            raise NoFormError
        return f"({value}[{self.form(step['A_Indices']['uidx'])}])"

    def call(self, fields: Node) -> str:
        names, nodes = words(fields["funcname"]), fields.get("args", [])
        if fields["funcformat"] == "COERCE_EXPLICIT_CALL":
            mark = "*" if "agg_star" in fields else "distinct " if "agg_distinct" in fields else ""
            return f"({fold('.', names)}({mark}{self.items(nodes)}))"
        if names[-1] == "extract":
            return f"extract({self.token(fields, 2)} from {self.form(nodes[1])})"
        match names[-1], list(map(self.form, nodes)):
            case "timezone", [zone, value]:
                return f"({value} at time zone {zone})"
            case "timezone", [value]:
                return f"({value} at local)"
            case "is_normalized", [value]:
                return f"({value} is normalized)"
            case "overlaps", [a, b, c, d]:
                right = f"(row({c}, {d}))" if self.word(fields, 1) == "row" else f"({c}, {d})"
                return f"(({a}, {b}) overlaps {right})"
            case "position", [whole, part]:
                return f"position({part} in {whole})"
        raise NoFormError
