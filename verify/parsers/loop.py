"""The plain loop around a parser for Python: `loop.py NAME` prints its tree for each line."""

import sys
from collections.abc import Callable
from importlib import import_module
from typing import Any

# For each module, how its users would print a tree.
PRINTERS: dict[str, Callable[[Any, str], object]] = {
    "ast": lambda ast, line: ast.dump(ast.parse(line, mode="eval"), include_attributes=True),
    "luaparser.ast": lambda ast, line: ast.to_pretty_str(ast.parse(f"x = {line}")),
    "parso": lambda parso, line: parso.parse(line, error_recovery=False).dump(),
    "pglast.parser": lambda parser, line: parser.parse_sql_json(f"select {line}"),
    "pycparser": lambda c, line: c.CParser().parse(f"int f() {{ return {line}; }}").ext[0].body,
    "sqlglot": lambda sqlglot, line: repr(sqlglot.parse_one(line, read="postgres")),
}

if __name__ == "__main__":
    module, printer = import_module(sys.argv[1]), PRINTERS[sys.argv[1]]
    for line in sys.stdin:
        try:
            print(printer(module, line.strip()))
        except Exception as error:
            print(error)
