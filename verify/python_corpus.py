"""Cuts the expressions out of the installed Python standard library.

Writes target/corpus/python.txt, one expression a line, and python.tsv, where a tab and CPython's
tree follow each. What no operator table can express is left out, judging by CPython's tree alone.
"""

import platform

from verify.files import TARGET, replace
from verify.languages.python_trees import NoFormError, cut, standard_library


def main() -> None:
    trees: dict[str, str] = {}
    left_out = 0
    for printer, node in cut(standard_library()):
        try:
            trees[printer.text(node)] = printer.form(node)
        except NoFormError:
            left_out += 1
    corpus = TARGET / "corpus"
    replace(corpus / "python.txt", "".join(f"{text}\n" for text in trees))
    replace(corpus / "python.tsv", "".join(f"{text}\t{tree}\n" for text, tree in trees.items()))
    print(
        f"target/corpus/python.txt: {len(trees):,} expressions from Python "
        f"{platform.python_version()}; {left_out:,} more are beyond an operator table"
    )


if __name__ == "__main__":
    main()
