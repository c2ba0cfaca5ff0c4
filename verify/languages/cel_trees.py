"""Reads a `cel.expr.ParsedExpr` from the wire format of Protocol Buffers, without its positions."""

from collections.abc import Iterator

Tree = list[tuple[int, "int | bytes | Tree"]]

# For each message, the numbers of its fields that hold messages, and of its id.
MESSAGES = {
    "expression": {5: "select", 6: "call", 7: "list", 8: "struct", 9: "comprehension"},
    "select": {1: "expression"},
    "call": {1: "expression", 3: "expression"},
    "list": {1: "expression"},
    "struct": {2: "entry"},
    "entry": {3: "expression", 4: "expression"},
    "comprehension": dict.fromkeys((2, 4, 5, 6, 7), "expression"),
}
IDS = {"expression": 2, "entry": 1}
CALL, FUNCTION = 6, 2


def tree_of(serialized: bytes) -> Tree:
    """The expression in a `ParsedExpr` in an `Any`. Each is field 2."""
    parsed = dict(fields(serialized))[2]
    assert isinstance(parsed, bytes)
    expression = dict(fields(parsed))[2]
    assert isinstance(expression, bytes)
    return decode(expression, "expression")


def fields(message: bytes) -> Iterator[tuple[int, int | bytes]]:
    at = 0

    def varint() -> int:
        nonlocal at
        value = shift = 0
        while True:
            byte, at = message[at], at + 1
            value, shift = value | (byte & 0x7F) << shift, shift + 7
            if byte < 0x80:
                return value

    while at < len(message):
        number, wire_type = divmod(varint(), 8)
        if wire_type == 0:
            yield number, varint()
        else:
            length = {1: 8, 5: 4}.get(wire_type) or varint()
            at += length
            yield number, message[at - length : at]


def decode(message: bytes, kind: str) -> Tree:
    tree: Tree = []
    for number, value in fields(message):
        if isinstance(value, bytes) and number in MESSAGES[kind]:
            tree.append((number, decode(value, MESSAGES[kind][number])))
        elif number != IDS.get(kind):
            tree.append((number, value))
    return flattened(tree) if kind == "call" else tree


def flattened(call: Tree) -> Tree:
    """The parser balances a run of `&&` or of `||`, whose grouping means nothing in CEL."""
    function = call[0]
    if function not in ((FUNCTION, b"_&&_"), (FUNCTION, b"_||_")):
        return call
    flat = call[:1]
    for argument in call[1:]:
        inner = dict(argument[1]).get(CALL) if isinstance(argument[1], list) else None
        flat += inner[1:] if isinstance(inner, list) and inner[0] == function else [argument]
    return flat
