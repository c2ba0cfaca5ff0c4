"""Python, by the trees of CPython's `ast`."""

import ast
import platform
from collections.abc import Iterable

from verify.language import NO_FORM, Corpus, Language
from verify.languages.python_trees import NoFormError, Printer, cut, parse, standard_library


class Python(Language):
    name = "python"
    reference = f"CPython {platform.python_version()} ast"
    lacking = (
        "_ [ _ : _ ]", "_ [ : ]", "_ ( k = _ )", "{ _ : _ }", "( _ , )", "( yield )",
        "[ _ for x in _ ]", "_ ( _ for x in _ if _ )", "lambda x = _ : _", "lambda x , / : _",
    )  # fmt: skip
    narrowed = {
        "_ . _": "_ . x",
        "_ := _": "( x := _ )",
        "lambda ... : _": "lambda x , y : _",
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
        line = f"({text}"
        match parse(f"{line}\n)"):
            case ast.Module([ast.Expr(node)]) if is_whole(node, text):
                try:
                    return Printer(line).form(node)
                except NoFormError:
                    return NO_FORM
        return None

    def real_code(self, every: int) -> Iterable[Corpus]:
        texts = (printer.text(node) for printer, node in cut(standard_library()[::every]))
        return [Corpus("real code", texts, 0.999)]


def is_whole(node: ast.expr, text: str) -> bool:
    """Rules out text such as `a) + (b`, or a comment alone, that only the wrapping makes valid."""
    if node.end_lineno == 1:
        return True
    return isinstance(node, ast.Tuple) and parse(f"[{text}\n]") is not None and bool(node.elts)
