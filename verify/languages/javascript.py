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
CHAIN_MISUSED = (
    "Optional chaining cannot appear in left-hand side",
    "Optional chaining cannot appear in the tag",
)
ASSIGNMENTS = "= += -= *= /= %= **= <<= >>= >>>= &= ^= |= &&= ||= ??= =>".split()


def cut_from_npm(every: int = 1) -> list[str]:
    npm = Path(shutil.which("npm") or "npm").resolve().parent.parent
    paths = sorted(path for path in npm.rglob("*.js") if path.is_file())[::every]
    texts = output_of(*ACORN, "cut", *paths).split("\n")
    return [text.replace("\0", "\n") for text in texts if text]


class JavaScript(Language):
    name = "javascript"
    forms = (
        "{ k : _ }", "{ [ _ ] : _ , k , \\... _ , }", "( { k = _ } = x )", "{ 'k' ( x = _ ) { } }",
        "{ get k ( ) { } , set k ( x ) { } , async * [ _ ] ( ) { x ; } }", "[ , _ , , ]",
        "x => { }", "( ) => { x ; }", "( x = _ , \\... y ) => z", "( [ x ] , ) => _",
        "async x => _", "async ( x ) => _", "async ( ) => { }", "async ( x = _ , ) => _",
        "function ( x = _ ) { }", "function * f ( ) { }", "async function f ( ) { x ; }",
        "async function * ( \\... x ) { }", "class { }", "class k extends _ { x ( ) { } }",
        "/x/g", "_ `t`", "yield", "new _ ( )", "new x ( ... )", "_ ?. x . y", "import ( _ )",
        "import . meta", "super . x", "async", "get",
    )  # fmt: skip
    lacking = ("async ( _ )",)
    narrowed = {
        "_ . _": "_ . x",
        "_ ?. _": "_ ?. x",
        "_ ++": "x ++",
        "_ --": "x --",
        "++ _": "++ x",
        "-- _": "-- x",
        "new _": "new x . y",
        "( ) => _": "( ( ) => _ )",
        "( _ , ) => _": "( ( x , ) => _ )",
        "yield _": "( yield _ )",
        "yield * _": "( yield * _ )",
        "\\... _": "f ( \\... _ )",
    } | {f"_ {sign} _": f"( x {sign} _ )" for sign in ASSIGNMENTS}
    atoms = r"""
        0 12 1_000 1. 1.5 .5 1.e3 1e-3 1_0.0_1 12n 0xff 0XFFn 0xe 0o17 0b1_0 '' "" 'a\'b' "\\" "//"
        '/*' `` `a` `a\`b` `${a+b}` `\${` `a${`b${c}`+`d`}e` `${{a:1}.a}` `${"}"+`+`}` `${'`'}` `$`
        $ $a a$ _ é this null true undefined async of get a.in a.new a?.typeof a.class this.#a
        inner newer voided a.async new.target set /a/ /=/ /[/]/g /\//u /'/ /[\]`]+/ /\(/ `${/'/}`
        {if:1} {new(){}} {get:1} {get} {async(){}} {function:1} {class:1} {1:a} {*a(){}} {yield:1}
        function(){/}/} function(){'}'} function(){a?.(()=>{})} class{#a=`}`;}
    """.split()
    comments = ("/* c */", "/**/", "/*/*/", "/*`*/", "// c")

    def __init__(self) -> None:
        self.reference = f"acorn {output_of(*ACORN, 'version').strip()}"
        self.acorn = Coprocess(*ACORN, "read")
        self.objections = Coprocess(*ACORN, "object")

    def read(self, text: str) -> str | None:
        return self.acorn.ask(text)

    def has_no_spelling(self, text: str) -> bool:
        # `a?.b.c = d` is no way to write `(a?.b).c = d`, which throws if `a` is null.
        return (self.objections.ask(text) or "").startswith(CHAIN_MISUSED)

    def real_code(self, every: int) -> Iterable[Corpus]:
        return [Corpus("real code", cut_from_npm(every), 0.995)]
