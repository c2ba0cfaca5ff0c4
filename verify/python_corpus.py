"""Cuts the expressions out of the installed Python standard library.

Writes target/corpus/python.txt, one expression a line, and python.tsv, where a tab and CPython's
tree follow each. Expressions of several lines are left out.
"""

import platform

from verify.files import TARGET, replace
from verify.languages.python_source import cut, standard_library
from verify.languages.python_trees import Printer


def main() -> None:
    trees = {
        source.text(node): Printer(source).form(node)
        for source, node in cut(standard_library())
        if node.lineno == node.end_lineno
    }
    corpus = TARGET / "corpus"
    replace(corpus / "python.txt", "".join(f"{text}\n" for text in trees))
    replace(corpus / "python.tsv", "".join(f"{text}\t{tree}\n" for text, tree in trees.items()))
    version = platform.python_version()
    print(f"target/corpus/python.txt: {len(trees):,} expressions from Python {version}")


if __name__ == "__main__":
    main()
