"""Excel, by two formula parsers: Fx and Formualizer.

Fx is the stricter, and says what is valid. Each departs from Microsoft's table of precedence in one
place, where the other follows it. So the dialect must give the tree of both, apart from that place.
"""

import html
import json
import re
from collections.abc import Iterable, Iterator
from importlib.metadata import version
from pathlib import Path
from zipfile import ZipFile

import formualizer

from verify.files import APPLICATIONS, TARGET
from verify.language import Coprocess, Corpus, Language
from verify.languages.excel_trees import (
    Foreign,
    Tree,
    atoms_of,
    commas_in,
    of_dialect,
    of_formualizer,
    of_fx,
    reference,
    references_in_a_row,
    signs_outside,
)
from verify.product import Node

MODULES = TARGET / "verify" / "node_modules"
# Generated cases have the operands a, b, c. As cells in this row, both parsers take them.
ROW = "7061"
LETTER = re.compile(r"(?:(?<![^-+*/^&=<>@(, ])|(?<=[) ]:))[a-z](?![^-+*/^&=<>%#), ])")
# Fx refuses a deleted cell that has a sheet, and Formualizer drops the sheet.
DELETED = re.compile(r"(?:'[^']+'|(?<![\w:])\w+)!#REF!")
ARRAY_FORMULA = re.compile(r"^\{ *(=.*)\}$")
SPACED = re.compile(r"[^-+*/^&=<>@(,: ] +\(")
FORMULA = re.compile(r"<f(?: [^>/]*)?>([^<]+)</f>")
REFERENCES = ("_ , _", "_ _", "_ : _", "_ #", "_ ( ... )")
COMPARED = {"fx": references_in_a_row, "formualizer": signs_outside}


class Excel(Language):
    name = "excel"
    output = "json"
    forms = ("f( _ , , _ , )", "LAMBDA( x_ , _ )( _ )", '{ 1 , -2 ; "s" , TRUE }', "{ 1 ; 2 }")
    narrowed = {"_ ( ... )": "f( ... )", "{ ... }": "{ 1 }", "_ , _": "( _ , _ )"}
    atoms = r"""
        0 12 1. 1.5 .5 1E3 1e-3 1E+3 "" "a" "a""b" "\" "'" TRUE false #N/A #DIV/0! #NAME? #REF!
        A1 $A$1 A$1:$B2 A:C $A:$C 1:3 $1:$3 XFD1048576 Sheet1!A1 Sheet1!A1:B2 Sheet1!A:A
        'a+b'!A1 'it''s'!A1 Jan:Dec!A1 'a-1:b-2'!A1 [1]Sheet1!A1 [1]!name '[a.xlsx]b'!A1 name a.b
        _a \a é_ Sheet1!name Sales[Net] Sales[[#All],[Net]] Sales[[a]:[b]] Sales[a'#] Sales[] [@Net]
        [@[a+b]] LOG10(A1) _xlfn.CONCAT(A1) NOW() Sheet1!#REF!
    """.split()
    comments = ("  ",)

    def __init__(self) -> None:
        package = json.loads((MODULES / "@borgar" / "fx" / "package.json").read_bytes())
        self.reference = f"Fx {package['version']} and Formualizer {version('formualizer')}"
        self.fx = Coprocess("node", Path(__file__).with_name("fx.mjs"), MODULES)

    def read(self, text: str) -> str | None:
        formula = ARRAY_FORMULA.sub(r"\1", text).removeprefix("=")
        formula = DELETED.sub("#REF!", LETTER.sub(rf"\g<0>{ROW}", f"={formula}"))
        first, parsed = self.by_fx(formula), by_formualizer(formula)
        second = None if parsed is None else of_formualizer(parsed)
        if first is not None:
            # Formualizer takes any run of characters for a reference.
            if second is None or atoms_of(first) != atoms_of(second):
                return reading_of({"fx": first})
            return reading_of({"fx": first, "formualizer": second})
        if "!#REF!" in formula:
            return None
        # Fx stumbles over `-A1#` and `[1]!f(a)`. It then judges the same, written more plainly.
        if parsed is not None and second is not None and self.by_fx(self.plainly(parsed)):
            return reading_of({"formualizer": second})
        return None

    def plainly(self, node: Foreign) -> str:
        """A tree of Formualizer's with every operand in parentheses, and plain calls."""
        name = node.get("reference") or node.get("name")
        if name and self.by_fx(f"({name})") != reference(name):
            return "?"
        parts = [node[key] for key in ("callee", "operand", "left", "right") if key in node]
        operands = [f"({self.plainly(part)})" for part in (*parts, *node.get("args", ()))]
        match node["node_type"], node.get("operator"):
            case "Reference", _:
                return str(name)
            case "Function" | "Call", _:
                return f"f({','.join(operands)})"
            case "BinaryOp", operator:
                return str(operator).join(operands)
            case "UnaryOp", operator:
                return f"{operands[0]}:A1" if operator == "#" else f"-{operands[0]}"
            case "Array", _:
                items = ",".join(self.plainly(item) for row in node["rows"] for item in row)
                return "{" + items.replace("-(1)", "1") + "}"
        return "#REF!" if node.get("value") == "#REF!" else "1"

    def by_fx(self, formula: str) -> Tree | None:
        if not (answer := json.loads(self.fx.ask(formula) or "{}")):
            return None
        tree = of_fx(answer["tree"])
        # Fx takes `A1# (b)` for a call, and does not miss a comma between two arguments.
        if "['call', ['#'" in str(tree) and SPACED.search(formula):
            return None
        return tree if commas_in(tree) == answer["commas"] else None

    def agrees(self, text: str, reading: str, form: str) -> bool:
        ours = json.loads(json.dumps(of_dialect(json.loads(form))).replace(ROW, ""))
        return all(COMPARED[by](ours) == COMPARED[by](t) for by, t in json.loads(reading).items())

    def means_the_same(self, text: str, reading: str, minimal: str) -> bool:
        before, after = json.loads(reading), json.loads(self.read(minimal) or "{}")
        both = before.keys() & after.keys()
        if after and not both:
            return [*before.values()] == [*after.values()]
        return bool(both) and all(
            COMPARED[by](before[by]) == COMPARED[by](after[by]) for by in both
        )

    def may_need_group(self, node: Node) -> bool:
        # Both parsers refuse some valid references side by side, such as `T[a] 1:3`.
        return node["kind"] != "name" and node.get("operator") not in REFERENCES

    def real_code(self, every: int) -> Iterable[Corpus]:
        workbooks = sorted(APPLICATIONS.rglob("*.xls[xm]"))
        # A formula that is filled down a column differs only in its rows.
        shapes = {re.sub(r"\d+", "", text): text for path in workbooks for text in formulas(path)}
        return [Corpus("workbooks", [*shapes.values()][::every], 0.999)]


def by_formualizer(formula: str) -> Foreign | None:
    try:
        tree: Foreign = formualizer.parse(formula).to_dict()
    except formualizer.ParserError:
        return None
    # It takes the intersection `a (b)` for a call.
    return None if "'Call'" in str(tree) and SPACED.search(formula) else tree


def reading_of(trees: dict[str, Tree]) -> str:
    return json.dumps(trees).replace(ROW, "")


def formulas(workbook: Path) -> Iterator[str]:
    with ZipFile(workbook) as archive:
        for name in archive.namelist():
            if name.startswith("xl/worksheets/sheet"):
                sheet = archive.read(name).decode().replace("\r\n", "\n")
                yield from (f"={html.unescape(text)}" for text in FORMULA.findall(sheet))
