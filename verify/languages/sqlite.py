"""SQLite shows no tree, so it is asked twice whether the bare text is the parens form.

They must compile to the same program. That alone would miss what compiles to nothing, such as a
unary plus, so one must also be accepted as the ORDER BY term of a UNION that selects the other,
which SQLite decides by comparing the two trees.
"""

import re
import sqlite3
import string

from verify.language import Language


class Sqlite(Language):
    name = "sqlite"
    reference = f"SQLite {sqlite3.sqlite_version} programs"
    lacking = (
        "_ like _ escape _", "_ not like _ escape _", "_ in u", "_ in ( select _ )", "not null",
        "exists ( select _ )", "case when _ then _ end", "like ( _ , _ )", "f ( all _ )",
    )  # fmt: skip
    narrowed = {
        "_ . _": "t . x",
        "_ , _": "( _ , _ ) = ( _ , _ )",
        "_ collate _": "_ collate nocase",
        "_ ( ... )": "f ( ... )",
        "_ ( * )": "f ( * )",
        "_ ( distinct ... )": "f ( distinct _ )",
        "cast ( _ as _ )": "cast ( _ as text )",
    }
    atoms = r"""
        0 12 1. 1.5 .5 1e3 1.e-3 0xff 0XA 0xe '' 'a' 'it''s' '\' '--' '/*' '''' x'ff' X'' "a" "a""b"
        `a` `a``b` [a] [a"b] ? ?1 :a @a $a $a(b) :1 a$ é null true t.end t.like t."a"
        nothing_ android current_date
    """.split()
    comments = ("/* c */", "/**/", "/*/*/", "/*'*/", "-- c")

    def __init__(self) -> None:
        self.database = sqlite3.connect(":memory:", cached_statements=0)
        self.database.text_factory = bytes  # A program may quote a blob.
        others = 'a"b a`b a$ é end like nothing_ android'.split()
        columns = ("'" + name + "'" for name in (*string.ascii_lowercase, *others))
        self.database.execute(f"create table t ({', '.join(columns)})")
        self.database.execute("create table u (u1)")
        for name in (*string.ascii_lowercase, "regexp", "match"):
            self.database.create_function(name, -1, lambda *_: 0, deterministic=True)
            self.database.create_collation(name, lambda _a, _b: 0)

    def explain(self, query: str, parameters: int = 0) -> str | None:
        try:
            return repr(self.database.execute(f"explain {query}", [0] * parameters).fetchall())
        except sqlite3.ProgrammingError as error:
            wanted = re.search(r"statement uses (\d+)", str(error))
            return self.explain(query, int(wanted[1])) if wanted else None
        except sqlite3.OperationalError:
            return None

    def read(self, text: str) -> str | None:
        # Text that closes the wrapping itself, as `a) + (b` does, fails in the first.
        if self.explain(f"select case when {text}\n then 1 end from t") is None:
            return None
        return self.explain(f"select f(({text}\n)) from t")

    def agrees(self, text: str, reading: str, form: str) -> bool:
        def matches(term: str) -> bool:
            union = f"select f(({text}\n)) from t union select 1 order by f(({term}\n))"
            return self.explain(union) is not None

        # Some text does not even match itself: each `?`, for one, is a new parameter.
        return self.read(form) == reading and (matches(form) or not matches(text))
