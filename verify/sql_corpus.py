"""Writes the expressions of real applications to target/corpus/postgres.txt, one a line."""

import sys

from verify.files import TARGET, replace
from verify.languages.sql_applications import application_sql, on_one_line
from verify.product import has_several_lines


def main() -> None:
    texts = dict.fromkeys(on_one_line(text) for text in application_sql())
    lines = [text for text in texts if not has_several_lines(text)]
    if not lines:
        sys.exit("no application is installed: run verify/install")
    replace(TARGET / "corpus" / "postgres.txt", "".join(f"{line}\n" for line in lines))
    print(
        f"target/corpus/postgres.txt: {len(lines):,} expressions; "
        f"{len(texts) - len(lines):,} more have a line break in a string"
    )


if __name__ == "__main__":
    main()
