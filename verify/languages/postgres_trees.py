"""PostgreSQL's raw parse trees, without what only records how the text was written."""

import json
from typing import Any

from pglast import parser

# A node as libpg_query writes it in JSON: the name of its type, and under it the fields.
Tree = dict[str, Any]

PLACES = ("location", "list_start", "list_end", "stmt_len")


def without_spelling(fields: Tree) -> Tree:
    kept = {key: value for key, value in fields.items() if not key.endswith(PLACES)}
    # `(a[1]).b` is `a[1].b`. Only subscripts side by side join into one.
    if "indirection" in kept and (inner := kept.get("arg", {}).get("A_Indirection")):
        before, after = inner["indirection"], kept["indirection"]
        if not ("A_Indices" in before[-1] and "A_Indices" in after[0]):
            return {"arg": inner["arg"], "indirection": before + after}
    return kept


def statements(sql: str) -> list[Tree] | None:
    try:
        result: Tree = json.loads(parser.parse_sql_json(sql), object_hook=without_spelling)
    except (parser.ParseError, UnicodeError):
        return None
    return [statement["stmt"] for statement in result.get("stmts", ())]


def expression(text: str) -> Tree | None:
    # Text that closes the wrapping itself, as `a) + (b` does, cannot close this one.
    found = statements(f"select case when {text}\n then 1 end")
    if found is None:
        return None
    branches = found[0]["SelectStmt"]["targetList"][0]["ResTarget"]["val"]["CaseExpr"]["args"]
    tree: Tree = branches[0]["CaseWhen"]["expr"]
    return tree if len(branches) == 1 else None
