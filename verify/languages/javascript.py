"""JavaScript, by the trees of acorn. The real code is npm's own, with its dependencies."""

import shutil
from collections.abc import Iterable
from pathlib import Path

from verify.files import TARGET
from verify.language import Coprocess, Corpus, Language, output_of

ACORN = (
    "node",
    Path(__file__).with_name("acorn.mjs"),
    TARGET / "verify" / "node_modules" / "acorn",
)
ASSIGNMENTS = "= += -= *= /= %= **= <<= >>= >>>= &= ^= |= &&= ||= ??= =>".split()


class JavaScript(Language):
    name = "javascript"
    lacking = (
        "{ k : _ }", "{ k }", "x => { }", "async x => _", "async ( x ) => _", "async ( ) => _",
        "function ( ) { }", "class { }", "/ x / g", "_ `t`", "[ , _ ]", "( yield )",
        "new new _ ( )", "new new x ( ) . y ( )", "import ( _ )", "import . meta", "super . x",
    )  # fmt: skip
    narrowed = {
        "_ . _": "_ . x",
        "_ ?. _": "_ ?. x",
        "_ ++": "x ++",
        "_ --": "x --",
        "++ _": "++ x",
        "-- _": "-- x",
        "new _": "new x . y",
        "( ) => _": "( ( ) => _ )",
        "yield _": "( yield _ )",
        "yield * _": "( yield * _ )",
        "\\... _": "f ( \\... _ )",
    } | {f"_ {sign} _": f"( x {sign} _ )" for sign in ASSIGNMENTS}
    atoms = r"""
        0 12 1_000 1. 1.5 .5 1.e3 1e-3 1_0.0_1 12n 0xff 0XFFn 0xe 0o17 0b1_0 '' "" 'a\'b' "\\" "//"
        '/*' `` `a` `a\`b` `${a+b}` `\${` `a${`b${c}`+`d`}e` `${{a:1}.a}` `${"}"+`+`}` `${'`'}` `$`
        $ $a a$ _ é this null true undefined async of get a.in a.new a?.typeof a.class this.#a
        inner newer voided a.async new.target
    """.split()
    comments = ("/* c */", "/**/", "/*/*/", "/*`*/", "// c")

    def __init__(self) -> None:
        self.reference = f"acorn {output_of(*ACORN, 'version').strip()}"
        self.acorn = Coprocess(*ACORN, "read")

    def read(self, text: str) -> str | None:
        return self.acorn.ask(text)

    def real_code(self, every: int) -> Iterable[Corpus]:
        npm = Path(shutil.which("npm") or "npm").resolve().parent.parent
        paths = sorted(path for path in npm.rglob("*.js") if path.is_file())[::every]
        texts = output_of(*ACORN, "cut", *paths).split("\n")
        return [Corpus("real code", (text for text in texts if text and text.isprintable()), 0.995)]
