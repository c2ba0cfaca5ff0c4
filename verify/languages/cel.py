"""CEL, by the trees of its makers' C++ parser. The real code is its conformance tests.

The dialect's tree is right if parentheses around its nodes leave the parser's tree as it was.
"""

import importlib.metadata
import json
from collections.abc import Iterable, Iterator

from cel_expr_python import cel  # type: ignore[import-untyped]
from cel_expr_python.ext import ext_optional  # type: ignore[import-untyped]

from verify.files import TARGET
from verify.language import Corpus, Language, output_of
from verify.languages.cel_trees import tree_of
from verify.product import Node, parenthesized

TESTS = TARGET / "verify/node_modules/@bufbuild/cel-spec/dist/cjs/testdata/conformance.js"
PRINT_EXPRESSIONS = """
    const cut = (suite) => [
        ...(suite.tests ?? []).map((test) => test.original.expr),
        ...(suite.suites ?? []).flatMap(cut),
    ];
    console.log(JSON.stringify(cut(require(process.argv[1]).tests)));
"""


def values(node: Node, is_value: bool = True) -> Iterator[Node]:
    """The nodes that may stand in parentheses: not the names of functions, types and fields."""
    if is_value and node["kind"] != "clause":
        yield node
    operator = node.get("operator", "")
    for at, operand in enumerate(node.get("operands", ())):
        if operator == "_ { <field>,* }" and at == 0:
            continue
        is_name = at == (1 if operator.startswith("_ .") else 0) and (
            operator in ("_ . _", "_ .? _", ". _", "_ ( ... )") or "<word>" in operator
        )
        # A run of signs is one operator to the parser.
        is_in_run = operator in ("! _", "- _") and operand.get("operator") == operator
        yield from values(operand, not is_name and not is_in_run)


def is_in_parentheses(node: Node, text: str) -> bool:
    start, end = node["span"]
    return text.encode()[:start].endswith(b"(") and text.encode()[end:].startswith(b")")


class Cel(Language):
    name = "cel"
    reference = f"cel-cpp (cel-expr-python {importlib.metadata.version('cel-expr-python')})"
    output = "json"
    forms = (
        "{ }", "{ _ : _ }", "{ ? _ : _ , _ : _ , }", "[ ? _ , _ , ]", "_ [ ? _ ]", "_ . f ( ... )",
        "T { }", "T { k : _ }", ". p . T { ? k : _ , if : _ , }", ". f ( ... )", "1", "- 1",
    )  # fmt: skip
    lacking = ("_ { k : _ }", "f ( _ , )", "[ , ]", "{ , }", "? _", "_ : _", "_ . ? x")
    narrowed = {"_ . _": "_ . x", "_ .? _": "_ .? x", ". _": ". x", "_ ( ... )": "f ( ... )"}
    atoms = (
        r"""
        0 12 007 1u 0xff 0xFU 0xe 1.5 .5 1e3 1.5E-3 -1 -1.5 -0xe -1u --1 '' "" 'a\'b' "\\" '//' b'a'
        B"\xff" r'\' R"\d" br'\\' bR"a" '''a'b''' r'''\.''' a.`b-c` a.if a.?while
        true null _ _a inner
    """.split()
        + ['"""a"b"""']
    )
    comments = ("// c", "//'")

    def __init__(self) -> None:
        # A macro is written as a call, and what it expands to is no matter of syntax.
        config = cel.NewEnvConfigFromYaml("stdlib: {disable_macros: true}")
        self.environment = cel.NewEnv(config=config, extensions=[ext_optional.ExtOptional()])

    def read(self, text: str) -> str | None:
        try:
            return repr(tree_of(self.environment.compile(text, disable_check=True).serialize()))
        except RuntimeError:
            return None

    def agrees(self, text: str, reading: str, form: str) -> bool:
        nodes = list(values(json.loads(form)))
        if (at_once := self.read(parenthesized(text, nodes))) is not None:
            return at_once == reading
        # So many parentheses can pass the parser's limit on depth.
        bare = (node for node in nodes if not is_in_parentheses(node, text))
        return all(self.read(parenthesized(text, [node])) == reading for node in bare)

    def means_the_same(self, text: str, reading: str, minimal: str) -> bool:
        return self.read(minimal) == reading

    def real_code(self, every: int) -> Iterable[Corpus]:
        texts: list[str] = json.loads(output_of("node", "-e", PRINT_EXPRESSIONS, TESTS))[::every]
        plain = (text for text in texts if text.replace("\n", "").replace("\t", "").isprintable())
        return [Corpus("conformance tests", (text.strip() for text in plain), 1)]
