"""Python, by the trees of CPython's `ast`."""

import ast
import platform
from collections.abc import Iterable

from verify.language import Corpus, Language
from verify.languages.python_source import Source, cut, parse, standard_library
from verify.languages.python_trees import Printer


class Python(Language):
    name = "python"
    reference = f"CPython {platform.python_version()} ast"
    forms = (
        "( )", "( _ , )", "( yield )", "( yield _ , * _ )", "[ * _ ]", "{ ** _ }", "{ _ : _ }",
        "{ _ : _ , ** _ , }", "_ ( k = _ )", "_ ( _ , k = _ , * _ , ** _ )", "_ [ * _ ]",
        "_ [ _ : _ ]", "_ [ : ]", "_ [ : _ : ]", "_ [ _ : _ : _ ]", "_ [ _ , : : _ , ]",
        "( _ for x in _ )", "[ _ for x , * y in _ if _ ]", "{ _ async for x in _ }",
        "{ _ : _ for ( x , y ) in _ if _ if _ }", "_ ( _ for x in _ for y , in _ )",
        "lambda : _", "lambda x = _ : _", "lambda x , / , * , y = _ , : _", "lambda * x , ** y : _",
    )  # fmt: skip
    # Valid in few places, so they are tried in pairs alone.
    lacking = ("_ for x in _", "_ for x in _ , _", "k = _", "_ ,", "yield", "[ x for _ in y ]")
    narrowed = {
        "_ . _": "_ . x",
        "_ := _": "( x := _ )",
        "lambda ... : _": "lambda x , y : _",
        "_ : _": "_ [ _ : _ ]",
        "_ : _ : _": "_ [ _ : _ : _ ]",
        "* _": "f ( * _ )",
        "** _": "f ( ** _ )",
        "yield _": "( yield _ )",
        "yield from _": "( yield from _ )",
    }
    atoms = (
        r"""
        0 00 12 1_000 1. 1.5 .5 1.e3 1e-3 1E+1_0 1_0.0_1 2j 1.5J 1e3j 1.j 0xff 0X_F 0xe 0o17 0b1_0
        '' "" 'a' "a'b" 'a\'b' "\\" r'\'' Rb"a" bR'a' u'a' f'{a+b}' rf"{a!r:'>{b}}" '#' '''a'b'''
        '''''' 'a'"b" 'a'f'b' ... None True _ _a é 名前 match case print android island nothing
    """.split()
        + ['"""a"b"""', "'a' 'b'", "b'a'  b'b'"]
    )
    comments = ("# c", "#'")

    def read(self, text: str) -> str | None:
        # In parentheses, `yield` and `:=` are expressions like any other.
        wrapped = f"({text}\n)"
        match parse(wrapped):
            case ast.Module([ast.Expr(node)]) if is_whole(node, text):
                return Printer(Source(wrapped)).form(node)
        return None

    def means_the_same(self, text: str, reading: str, minimal: str) -> bool:
        # Spaces count here, since they may be in a string.
        return self.read(minimal) == reading

    def real_code(self, every: int) -> Iterable[Corpus]:
        texts = (source.text(node) for source, node in cut(standard_library()[::every]))
        return [Corpus("real code", texts, 0.999)]


def is_whole(node: ast.expr, text: str) -> bool:
    """Rules out text such as `a) + (b`, or a comment alone, that only the wrapping makes valid."""
    if node.end_lineno != text.count("\n") + 2:
        return True
    return isinstance(node, ast.Tuple) and parse(f"[{text}\n]") is not None and bool(node.elts)
