"""The languages that have an implementation to compare with."""

from collections.abc import Callable

from verify.language import Language
from verify.languages.c import C
from verify.languages.cel import Cel
from verify.languages.excel import Excel
from verify.languages.javascript import JavaScript
from verify.languages.lua import Lua
from verify.languages.postgres import Postgres
from verify.languages.python import Python
from verify.languages.sqlite import Sqlite

LANGUAGES: dict[str, Callable[[], Language]] = {
    kind.name: kind for kind in (Python, C, JavaScript, Lua, Sqlite, Postgres, Excel, Cel)
}
