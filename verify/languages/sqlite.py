"""SQLite shows no tree, so it is asked twice whether two texts are the same expression.

They must compile to the same program. That alone would miss what compiles to nothing, such as a
unary plus, so one must also be accepted as the ORDER BY term of a UNION that selects the other,
which SQLite decides by comparing the two trees.
"""

import json
import re
import string
from collections.abc import Iterable

import apsw

from verify.language import Corpus, Language
from verify.languages.sql_applications import application_sql
from verify.languages.sql_grouping import grouped

# Where a query names its tables. No SQL holds this character.
TABLES = "\0"
# The trees keep a type as it is spelled, spaces and all. The programs have its meaning.
TYPE = re.compile(r"(?i)\bas\b(?:[\w$ ]|/\*.*?\*/)*(?:\([^()]*\))?")
COLUMN = re.compile(r"(?:([a-z_]\w*)\.)?([a-z_]\w*)")


class Sqlite(Language):
    name = "sqlite"
    reference = f"SQLite {apsw.sqlite_lib_version()} programs"
    output = "json"
    forms = (
        "( select 1 )", "exists ( values ( 1 ) )", "_ in ( select 1 )", "_ in u",
        "_ not in main . u", "like ( _ , _ )", "cast ( _ as unsigned big int ( 1 ) )",
        "case when _ then _ when _ then _ end", "case _ when _ then _ when _ then _ else _ end",
        "sum ( _ order by _ desc , _ )", "sum ( distinct _ order by _ )",
        "sum ( _ ) over ( partition by _ order by _ nulls last )",
        "sum ( _ ) over ( order by _ rows between _ preceding and _ following exclude ties )",
    )  # fmt: skip
    lacking = ("not null", "_ glob _ escape _")
    narrowed = {
        "_ . _": "t . x",
        "_ , _": "( _ , _ ) = ( _ , _ )",
        "_ collate _": "_ collate nocase",
        "_ ( ... )": "f ( ... )",
        "_ ( * )": "f ( * )",
        "_ ( all ... )": "f ( all _ )",
        "_ ( distinct ... )": "f ( distinct _ )",
        "_ filter ( where _ )": "sum ( _ ) filter ( where _ )",
        "cast ( _ as _ )": "cast ( _ as text )",
    }
    atoms = r"""
        0 12 1. 1.5 .5 1e3 1.e-3 1_000 0xff 0XA 0xe '' 'a' 'it''s' '\' '--' '/*' '''' x'4f' X'' "a"
        "a""b" `a` `a``b` [a] [a"b] ? ?1 :a @a $a $a(b) :1 $a::b a$ é null true t.end t.like
        t."a" nothing_ android current_date end like match rows desc over filter
    """.split()
    comments = ("/* c */", "/**/", "/*/*/", "/*'*/", "-- c")

    def __init__(self) -> None:
        self.database = apsw.Connection(":memory:", statementcachesize=0)
        others = 'a"b a`b a$ é end like nothing_ android'.split()
        columns = ("'" + name + "'" for name in (*string.ascii_lowercase, *others))
        self.database.execute(f"create table t ({', '.join(columns)})")
        self.database.execute("create table u (u1)")
        for name in (*string.ascii_lowercase, "regexp", "match"):
            self.declare(name)

    def declare(self, name: str) -> None:
        self.database.create_scalar_function(name, lambda *_: 0, deterministic=True)
        self.database.create_collation(name, lambda _a, _b: 0)

    def explain(self, text: str, query: str, tables: str = "t") -> str | None:
        """The program of a query, once the functions and columns that the text names exist."""
        try:
            return repr(self.rows(f"explain {query.replace(TABLES, tables)}"))
        except UnicodeDecodeError:  # A program quotes its blobs as text.
            return None
        except apsw.SQLError as error:
            if function := re.search(r"no such function: (\w+)$", str(error)):
                self.declare(function[1])
                return self.explain(text, query, tables)
            if "no such column" in str(error) and tables == "t":
                return self.explain(text, query, tables_for(text))
            return None

    def rows(self, query: str, parameters: int = 0) -> list[tuple[object, ...]]:
        try:
            return list(self.database.execute(query, [0] * parameters))
        except apsw.BindingsError as error:
            wanted = re.search(r"(?:has|uses) (\d+)", str(error))
            if wanted is None or parameters:
                raise apsw.SQLError from error
            return self.rows(query, int(wanted[1]))

    def read(self, text: str) -> str | None:
        # Text that closes the wrapping itself, as `a) + (b` does, fails in the first.
        if self.explain(text, f"select case when {text}\n then 1 end from {TABLES}") is None:
            return None
        return self.explain(text, f"select f(({text}\n)) from {TABLES}")

    def agrees(self, text: str, reading: str, form: str) -> bool:
        return self.means_the_same(text, reading, grouped(text, json.loads(form)))

    def means_the_same(self, text: str, reading: str, minimal: str) -> bool:
        def matches(term: str) -> bool:
            union = f"select f(({text}\n)) from {TABLES} union select 1 order by f(({term}\n))"
            return self.explain(text, TYPE.sub("as t", union)) is not None

        program = self.explain(text, f"select f(({minimal}\n)) from {TABLES}")
        # Some text does not even match itself: each `?`, for one, is a new parameter.
        return program == reading and (matches(minimal) or not matches(text))

    def has_no_spelling(self, text: str) -> bool:
        # `a in b` lacks only the table b, and `a in (b)` is another operator.
        try:
            self.rows(f"explain select ({text}\n) from t")
        except (apsw.SQLError, UnicodeDecodeError) as error:
            return "no such table" in str(error) or "is not a function" in str(error)
        return False

    def real_code(self, every: int) -> Iterable[Corpus]:
        return [Corpus("applications", application_sql(every), 0.99)]


def tables_for(text: str) -> str:
    """Tables in which each word of the text is a column. With an offset, none is folded away."""
    tables: dict[str, list[str]] = {"t": ["0"]}
    for table, column in sorted({*COLUMN.findall(text.lower())}):
        tables.setdefault(table or "t", []).append(f'0 as "{column}"')
    return ", ".join(
        f'(select {", ".join(columns)} limit 1 offset 1) as "{table}"'
        for table, columns in tables.items()
    )
