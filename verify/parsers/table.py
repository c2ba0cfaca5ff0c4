"""Checks ten released parsers, confirms each finding, and prints the manual's table."""

import argparse
import json
import os
import re
import subprocess
import sys
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TypedDict

HERE = Path(__file__).resolve().parent
HOME = HERE.parent.parent / "target/parsers"
PYTHON = (str(HOME / "venv/bin/python"), str(HERE / "loop.py"))
NODE = ("node", str(HERE / "loop.mjs"))


@dataclass(frozen=True)
class Parser:
    name: str
    dialect: str
    command: tuple[str, ...]


class Finding(TypedDict):
    expression: str
    fault: str
    expected: str | None
    seen: str | None


PARSERS = (
    Parser("sqlglot", "postgres", (*PYTHON, "sqlglot")),
    Parser("sqlparser", "postgres", (str(HOME / "debug/sqlparser-loop"),)),
    Parser("node-sql-parser", "postgres", (*NODE, "node-sql-parser")),
    Parser("pgsql-ast-parser", "postgres", (*NODE, "pgsql-ast-parser")),
    Parser("parso", "python", (*PYTHON, "parso")),
    Parser("jsep", "javascript", (*NODE, "jsep")),
    Parser("esprima", "javascript", (*NODE, "esprima")),
    Parser("@babel/parser", "javascript", (*NODE, "@babel/parser")),
    Parser("luaparse", "lua", (*NODE, "luaparse")),
    Parser("luaparser", "lua", (*PYTHON, "luaparser.ast")),
)
# For each language: its own implementation, and how an answer that is no refusal begins.
JUDGES = {
    "postgres": ((*PYTHON, "pglast.parser"), "{"),
    "python": ((*PYTHON, "ast"), "Expression("),
    "javascript": ((*NODE, "node:vm"), "{"),
    "lua": (("lua5.4", str(HERE.parent / "languages/bytecode.lua")), ""),
}


def version(name: str) -> str:
    pins = ("requirements.txt", "package.json", "sqlparser/Cargo.toml")
    text = "".join((HERE / file).read_text() for file in pins)
    found = re.search(rf'^ *"?{re.escape(name)}[=": ]\D*([\d.]+)', text, re.MULTILINE)
    assert found, name
    return found[1]


@cache
def reading(dialect: str, text: str) -> str | None:
    """What the language makes of the text, without positions. None if it refuses."""
    command, start = JUDGES[dialect]
    answer = subprocess.check_output(command, input=text + "\n", encoding="utf-8").strip()
    if not answer or not answer.startswith(start):
        return None
    return re.sub(r"(?<=[=:])-?\d+", "", answer)


def is_confirmed(dialect: str, finding: Finding) -> bool:
    real = reading(dialect, finding["expression"])
    if finding["fault"] != "grouping":
        return (real is None) == (finding["fault"] == "accepts")
    if real is None or real != reading(dialect, finding["expected"] or ""):
        return False
    return finding["seen"] is None or real != reading(dialect, finding["seen"])


def row(parser: Parser, findings: list[Finding]) -> str:
    def cell(*faults: str) -> str:
        shown = [finding for finding in findings if finding["fault"] in faults]
        texts = [f["seen"] if f["fault"] == "grouping" else None for f in shown]
        quoted = (f"`{text or f['expression']}`" for text, f in zip(texts, shown, strict=True))
        return ", ".join(quoted).replace("|", "\\|")

    cells = [f"{parser.name} {version(parser.name)}", parser.dialect, str(len(findings))]
    cells += [cell("grouping"), cell("refuses", "crashes", "hangs"), cell("accepts")]
    return f"| {' | '.join(cells)} |"


def main() -> int:
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("names", nargs="*", help="only these parsers")
    arguments.add_argument("--binary", default="target/release/yardstick")
    options = arguments.parse_args()
    if unknown := set(options.names) - {parser.name for parser in PARSERS}:
        arguments.error(f"no such parser: {', '.join(sorted(unknown))}")
    os.environ["NODE_PATH"] = str(HOME / "node_modules")

    print("| Parser | Dialect | Findings | Reads wrongly as | Refuses | Accepts |")
    print("| --- | --- | --: | --- | --- | --- |")
    problems: list[str] = []
    for parser in (one for one in PARSERS if one.name in options.names or not options.names):
        check = [options.binary, "check", "--dialect", parser.dialect, "--json"]
        # Time for all pairs on any machine, and no sampling, so that the table repeats.
        limits = ["--time-limit", "3600", "--timeout", "60", "--search-time", "0", "--"]
        done = subprocess.run([*check, *limits, *parser.command], stdout=subprocess.PIPE)
        if done.returncode > 1:
            problems.append(f"{parser.name}: no verdict")
            continue
        (HOME / f"{parser.name.replace('/', '-')}.json").write_bytes(done.stdout)
        findings: list[Finding] = json.loads(done.stdout)["findings"]
        print(row(parser, findings), flush=True)
        doubtful = (one for one in findings if not is_confirmed(parser.dialect, one))
        problems += (f"{parser.name}: not confirmed: {one['expression']}" for one in doubtful)
    for problem in problems:
        print(problem, file=sys.stderr)
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
