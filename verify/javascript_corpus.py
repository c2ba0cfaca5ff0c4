"""Cuts the one-line expressions of npm and its dependencies into target/corpus/javascript.txt."""

import sys

from verify.files import TARGET, replace
from verify.languages.javascript import cut_from_npm


def main() -> None:
    lines = dict.fromkeys(text for text in cut_from_npm() if "\n" not in text)
    if not lines:
        sys.exit("no JavaScript was found beside the npm command")
    replace(TARGET / "corpus" / "javascript.txt", "".join(f"{line}\n" for line in lines))
    print(f"target/corpus/javascript.txt: {len(lines):,} expressions")


if __name__ == "__main__":
    main()
