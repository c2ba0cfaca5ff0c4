"""PostgreSQL, by the trees of its own parser, which pglast wraps."""

import json
from collections.abc import Iterable

from pglast import parser

from verify.language import Corpus, Language
from verify.languages.postgres_trees import expression, statements
from verify.languages.sql_applications import application_sql
from verify.languages.sql_grouping import grouped, text_of
from verify.product import Node, nodes

QUANTIFIED = "~ ~* !~ !~* ~~ ~~* !~~ !~~* @> <@ && @@ ? operator(s.=)".split()
TYPES_IN_WORDS = (
    "double precision", "bit varying", "char varying", "character varying", "nchar varying",
    "national char", "national char varying", "national character", "national character varying",
)  # fmt: skip


class Postgres(Language):
    name = "postgres"
    reference = "PostgreSQL {}.{} parser (pglast)".format(*parser.get_postgresql_version())
    output = "json"
    forms = (
        "( select 1 )", "( ( select 1 ) union select 2 )", "exists ( select 1 )",
        "array ( select 1 )", "_ in ( select 1 )", "_ = any ( values ( 1 ) )",
        "case when _ then _ when _ then _ end", "case _ when _ then _ when _ then _ else _ end",
        "_ is json object", "_ is not json array with unique keys",
        "_ operator ( s.+ ) _", "operator ( - ) _", *(f"_ {o} any ( _ )" for o in QUANTIFIED),
        "_ [ _ : _ ]", "x [ : _ ]", "x [ _ : ]", "array [ [ _ ] , [ ] ]", "t . *", "( _ ) . x",
        "date 's'", "s . t ( 1 ) 's'", "interval 's' day to second ( 1 )",
        "time with time zone 's'", "time ( 1 ) without time zone 's'", "double precision 's'",
        "_ :: interval year", "_ :: s . t ( 1 ) [ 2 ] [ ]", "_ :: char varying ( 1 )",
        "f ( x => _ )", "f ( _ , variadic _ )", "f ( _ order by _ desc , _ )",
        "f ( distinct _ order by _ )", "f ( _ ) within group ( order by _ using < )",
        "f ( _ ) over w", "f ( ) over ( partition by _ order by _ nulls last )",
        "f ( ) over ( w rows _ preceding )",
        "f ( ) over ( order by _ range between _ preceding and _ following exclude ties )",
        "substring ( _ from _ for _ )", "substring ( _ similar _ escape _ )",
        "position ( _ in ( _ ) )",
        "overlay ( _ placing _ from _ )", "trim ( both _ )", "trim ( leading _ from _ )",
        "xmlelement ( name x , xmlattributes ( _ as y ) , _ )",
        "xmlserialize ( content _ as text )", "xmlserialize ( document _ as char ( 1 ) )",
        "json_object ( _ : _ returning text )", "json_value ( _ , _ returning int )",
    )  # fmt: skip
    lacking = (
        "_ === _", "|| _", "_ + any ( _ )", "_ like some ( _ )", "u&'s' uescape '!'",
        "xmlroot ( _ , version _ )", "xmlparse ( content _ preserve whitespace )",
        "json_object ( _ value _ )", "json_array ( _ null on null )",
    )  # fmt: skip
    narrowed = {
        "_ . _": "t . x",
        "_ . *": "( _ ) . *",
        "_ , _": "( _ , _ )",
        "_ :: _": "_ :: t",
        "_ collate _": "_ collate x",
        "_ overlaps _": "( _ , _ ) overlaps ( _ , _ )",
        "_ ( ... )": "f ( ... )",
        "_ ( * )": "f ( * )",
        "_ ( all ... )": "f ( all _ )",
        "_ ( distinct ... )": "f ( distinct _ )",
        "_ filter ( where _ )": "f ( _ ) filter ( where _ )",
        "_ [ _ ]": "x [ _ ]",
        "_ [ ]": "_ :: int [ ]",
        "_ array": "_ :: int array",
        "_ array [ _ ]": "_ :: int array [ 1 ]",
        "_ with time zone": "_ :: time with time zone",
        "_ without time zone": "_ :: timestamp ( 1 ) without time zone",
        "_ in ( ... )": "_ in ( _ , _ )",
        "_ not in ( ... )": "_ not in ( _ )",
        "cast ( _ as _ )": "cast ( _ as numeric ( 1 , 2 ) )",
        "extract ( _ from _ )": "extract ( year from _ )",
    } | {words: f"_ :: {words}" for words in TYPES_IN_WORDS}
    atoms = r"""
        0 12 1_000 1. 1.5 .5 1e3 1.e-3 0xff 0X_A 0o17 0b10 '' 'a' 'it''s' '\' '--' '/*' E'a\'b'
        e'\\' e'a''b' B'01' x'ff' N'a' U&'\0041' $$a$$ $$'$$ $a$$$b$a$ $_1$a$_1$ $$$$ "a" "a""b"
        "A+b" U&"a" $1 $12 a$ a$$ é null true current_date t.end t.not t.in t."a" nothing android e
        u coalesce(a,b) nullif(a,b) row(a) escape over rows range preceding interval year second
        value values partition filter current unbounded operator double nulls
        (current_user) (1) (t.not)
    """.split()
    comments = ("/* c */", "/**/", "/* /* c */ */", "/*'*/", "-- c")

    def read(self, text: str) -> str | None:
        tree = expression(text)
        return None if tree is None else json.dumps(tree)

    def agrees(self, text: str, reading: str, form: str) -> bool:
        tree: Node = json.loads(form)
        return self.read(grouped(text, tree)) == reading and hides_nothing(text, tree)

    def canonical(self, form: str) -> str:
        return form

    def real_code(self, every: int) -> Iterable[Corpus]:
        return [Corpus("applications", application_sql(every), 0.99)]


def hides_nothing(text: str, tree: Node) -> bool:
    """Whether each atom is one token of PostgreSQL's, and all that is skipped is a query."""
    for node in nodes(tree):
        if node["kind"] == "clause" and "<skipped>" in node["operator"]:
            if statements(text_of(node, text)) is None:
                return False
        elif node["kind"] != "skipped" and node.get("text"):
            # The scanner gives the N of N'a' as a token of its own.
            if sum(token.name != "NCHAR" for token in parser.scan(node["text"])) > 1:
                return False
    return True
