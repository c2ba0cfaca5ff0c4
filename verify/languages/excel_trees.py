"""The trees of Fx, of Formualizer and of the dialect, in one shape."""

from typing import Any

from verify.product import Node

# An atom, or an operator and its operands. Prefix signs are `u-` and `u+`.
Tree = str | list["Tree"]
# A node as a parser writes it in JSON.
Foreign = dict[str, Any]

REFERENCE_OPERATORS = (",", " ", ":", "#")
SIGNS = ("u-", "u+", "u@")


def reference(text: str) -> str:
    return "#REF!" if text.upper().endswith("#REF!") else text.upper()


def constant(value: str | float | bool) -> Tree:
    if isinstance(value, bool | str):
        return reference(str(value))
    return repr(float(value))


def unary(sign: str, operand: Tree) -> Tree:
    return [sign if sign in "%#" else f"u{sign}", operand]


def of_dialect(node: Node) -> Tree:
    if "operator" not in node:
        text = node["text"]
        if text.startswith('"'):
            return constant(text[1:-1].replace('""', '"'))
        return constant(float(text)) if node["kind"] == "number" else reference(text)
    operands = [of_dialect(operand) for operand in node["operands"]]
    match node["operator"].split():
        case ["=", "_"] | ["{", "=", "_", "}"]:
            return operands[0]
        case ["_", "_"]:
            return [" ", *operands]
        case ["_", sign, "_"]:
            return [sign, *operands]
        case ["_", sign] | [sign, "_"]:
            return unary(sign, operands[0])
        case ["_", "(", "...", ")"]:
            return ["call", *operands]
        case ["{", "...", "}"]:
            return ["array", *(row if row[:1] == ["row"] else ["row", row] for row in operands)]
    return ["row", *operands]


def of_fx(node: Foreign | None) -> Tree:
    if node is None:
        return ""
    operands = [of_fx(operand) for operand in node.get("arguments", ())]
    match node["type"]:
        case "Literal" if node["raw"].startswith("-"):
            return ["u-", constant(-float(node["value"]))]
        case "Literal":
            return constant(float("inf") if node["value"] is None else node["value"])
        case "UnaryExpression":
            return unary(node["operator"], operands[0])
        case "BinaryExpression":
            return [node["operator"], *operands]
        case "CallExpression":
            return ["call", of_fx(node["callee"]), *operands]
        case "ArrayExpression":
            return ["array", *(["row", *map(of_fx, row)] for row in node["elements"])]
        case "LambdaExpression":
            body = [of_fx(node["body"])] if node["body"] else []
            return ["call", "LAMBDA", *map(of_fx, node["params"]), *body]
        case "LetExpression":
            bound = (of_fx(pair[key]) for pair in node["declarations"] for key in ("id", "init"))
            return ["call", "LET", *bound, of_fx(node["body"])]
    return reference(node.get("name") or node["value"])


def of_formualizer(node: Foreign) -> Tree:
    arguments = [of_formualizer(argument) for argument in node.get("args", ())]
    match node["node_type"]:
        case "Literal":
            return constant(node["value"])
        case "Omitted":
            return ""
        case "UnaryOp":
            return unary(node["operator"], of_formualizer(node["operand"]))
        case "BinaryOp":
            return [node["operator"], of_formualizer(node["left"]), of_formualizer(node["right"])]
        case "Function":
            return ["call", reference(node["name"]), *arguments]
        case "Call":
            return ["call", of_formualizer(node["callee"]), *arguments]
        case "Array":
            return ["array", *(["row", *map(of_formualizer, row)] for row in node["rows"])]
    return reference(node["reference"])


def atoms_of(tree: Tree) -> list[str]:
    return [tree] if isinstance(tree, str) else [a for part in tree[1:] for a in atoms_of(part)]


def commas_in(tree: Tree) -> int:
    if isinstance(tree, str):
        return 0
    operator, *operands = tree
    own = {",": 1, "call": max(len(operands) - 2, 0), "row": len(operands) - 1}
    return own.get(str(operator), 0) + sum(map(commas_in, operands))


def references_in_a_row(tree: Tree) -> Tree:
    """Forgets how reference operators group among themselves, since Fx gives them one level."""
    if isinstance(tree, str):
        return tree
    operator, *operands = map(references_in_a_row, tree)
    if operator not in REFERENCE_OPERATORS:
        return [operator, *operands]
    left, *right = (list(o[1:]) if o[:1] == ["references"] else [o] for o in operands)
    return ["references", *left, operator, *(item for run in right for item in run)]


def signs_outside(tree: Tree) -> Tree:
    """Turns `(-a)%` into `-(a%)`, which has the same value and is how Formualizer reads `-a%`."""
    if isinstance(tree, str):
        return tree
    match [signs_outside(part) for part in tree]:
        case ["%", [sign, operand]] if sign in SIGNS:
            return [sign, signs_outside(["%", operand])]
        case other:
            return other
