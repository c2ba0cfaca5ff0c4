"""Writes a dialect's tree back into its SQL as parentheses.

If the database then reads the text as it did before, it groups as the dialect does.
"""

from collections.abc import Iterator

from verify.product import Node, parenthesized

# What continues a name, a call or a type. SQL takes no parentheses between two of these.
SUFFIXES = (
    "_ . ", "_ [ ", "_ ( ", "_ <string>", "_ with", "_ array", "_ filter ", "_ over ",
)  # fmt: skip
# The last operand of these is a type, a collation or a table, and no expression.
NAMING = (
    "_ :: ", "cast ( ", "_ collate ", "_ in <table>", "_ not in <table>", "xmlserialize ",
    "<member> returning ",
)  # fmt: skip
# What is written in words, and is no expression in the places above.
TYPE_WORDS = ("double ", "bit ", "char", "nchar ", "national ", "interval ")


def is_expression(node: Node, parent: Node, at: int) -> bool:
    pattern, around = node.get("operator", ""), parent.get("operator", "")
    if not pattern or node["kind"] in ("clause", "group") or pattern.startswith(TYPE_WORDS):
        return False
    if around == "_ overlaps _":
        return pattern not in ("_ , _", "_ ( ... )")
    if pattern == "_ ( ... )" and node["operands"][0].get("text", "").lower() == "xmlattributes":
        return False
    if pattern in ("- _", "+ _") and around.endswith("( ... )"):
        return node["operands"][0]["kind"] != "number"  # It may be the size of a type.
    is_continued = at == 0 and around.startswith(SUFFIXES)
    is_name = around.startswith(NAMING) and at == len(parent["operands"]) - 1
    return not (pattern.startswith(SUFFIXES) and (is_continued or is_name))


def expressions(tree: Node) -> Iterator[Node]:
    """The nodes below the top that parentheses may stand around."""
    pending = [tree]
    while pending:
        parent = pending.pop()
        for at, node in enumerate(parent.get("operands", ())):
            pending.append(node)
            if is_expression(node, parent, at):
                yield node


def grouped(text: str, tree: Node) -> str:
    return parenthesized(text, expressions(tree))


def text_of(node: Node, text: str) -> str:
    start, end = node["span"]
    return text.encode()[start:end].decode()
