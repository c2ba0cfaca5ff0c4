"""PostgreSQL, by the trees of its own parser, which pglast wraps."""

import json
import re

from pglast import parser

from verify.language import NO_FORM, Language
from verify.languages.postgres_trees import NoFormError, Printer


class Postgres(Language):
    name = "postgres"
    reference = "PostgreSQL {}.{} parser (pglast)".format(*parser.get_postgresql_version())
    lacking = (
        "_ like _ escape _", "_ similar to _ escape _", "_ [ _ : _ ]", "_ <=> _", "|| _",
        "_ + any ( _ )", "_ = some ( _ )", "_ in ( select _ )", "_ :: double precision",
        "date 's'", "_ operator ( + ) _", "operator ( - ) _", "case when _ then _ end",
        "_ between asymmetric _ and _", "_ is json object", "f ( x => _ )", "trim ( both _ )",
        "xmlparse ( content _ )", "xmlroot ( _ , version _ )",
    )  # fmt: skip
    narrowed = {
        "_ . _": "t . x",
        "_ , _": "( _ , _ )",
        "_ :: _": "_ :: t",
        "_ collate _": "_ collate x",
        "_ overlaps _": "( _ , _ ) overlaps ( _ , _ )",
        "_ ( ... )": "f ( ... )",
        "_ ( * )": "f ( * )",
        "_ ( distinct ... )": "f ( distinct _ )",
        "_ [ _ ]": "x [ _ ]",
        "_ [ ]": "_ :: int [ ]",
        "_ in ( ... )": "_ in ( _ , _ )",
        "_ not in ( ... )": "_ not in ( _ )",
        "cast ( _ as _ )": "cast ( _ as numeric ( 1 , 2 ) )",
        "extract ( _ from _ )": "extract ( year from _ )",
    }
    atoms = r"""
        0 12 1_000 1. 1.5 .5 1e3 1.e-3 0xff 0X_A 0o17 0b10 '' 'a' 'it''s' '\' '--' '/*' E'a\'b'
        e'\\' e'a''b' B'01' x'ff' N'a' U&'\0041' $$a$$ $$'$$ $a$$$b$a$ $_1$a$_1$ $$$$ "a" "a""b"
        "A+b" U&"a" $1 $12 a$ a$$ é null true current_date t.end t.not t.in t."a" nothing android e
        u coalesce(a,b) nullif(a,b) row(a)
    """.split()
    comments = ("/* c */", "/**/", "/* /* c */ */", "/*'*/", "-- c")

    def read(self, text: str) -> str | None:
        # Text that closes the wrapping itself, as `a) + (b` does, cannot close this one.
        query = f"select case when {text}\n then 1 end"
        try:
            statement = json.loads(parser.parse_sql_json(query))["stmts"][0]["stmt"]
        except (parser.ParseError, UnicodeError):
            return None
        case = statement["SelectStmt"]["targetList"][0]["ResTarget"]["val"]
        try:
            return Printer(query).form(case["CaseExpr"]["args"][0]["CaseWhen"]["expr"])
        except NoFormError:
            return NO_FORM

    def canonical(self, form: str) -> str:
        # The tree keeps a name without its quotes, and folded to lower case.
        return super().canonical(re.sub(r'(?<![\w$])u&"|"', "", form.lower()))
