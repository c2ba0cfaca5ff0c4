"""Usage: seeds.py CORPUS DICTIONARIES

Writes each fuzz target's first inputs, and dictionaries of the built-in dialects' tokens.
"""

import random
import re
import sys
import tomllib
from collections.abc import Iterable, Iterator
from pathlib import Path

CRATES = Path(__file__).resolve().parent.parent / "crates"
# The target `bytes` numbers the dialects in this order.
DIALECTS = sorted((CRATES / "yardstick/dialects").glob("*.toml"), key=lambda path: path.stem)
HOLE = re.compile(r"_|\.\.\.|<[\w-]+>[,?*+]*")
LONGEST_ENTRY = 64  # libFuzzer ignores longer ones.
DEFAULT_DEPTH = 0xFF


def keys_and_strings(value: object) -> Iterator[tuple[str, str]]:
    """Each key of a TOML value as ("key", text), and each string as ("string", text)."""
    if isinstance(value, str):
        yield "string", value
    elif isinstance(value, list):
        for item in value:
            yield from keys_and_strings(item)
    elif isinstance(value, dict):
        for key, item in value.items():
            yield "key", key
            if key not in ("name", "description", "regex"):
                yield from keys_and_strings(item)


def tokens(pattern: str) -> Iterator[str]:
    """The words of a pattern, and its phrases such as `is not`."""
    phrase: list[str] = []
    for word in [*pattern.split(), "_"]:
        if HOLE.fullmatch(word):
            yield from (*phrase, " ".join(phrase))
            phrase = []
        else:
            phrase.append(word)


def expressions() -> Iterator[bytes]:
    """Each dialect's patterns with their holes filled, and its test cases."""
    for number, path in enumerate(DIALECTS):
        strings = keys_and_strings(tomllib.loads(path.read_text("utf-8")))
        patterns = (text.split() for kind, text in strings if kind == "string")
        texts = [
            " ".join("a" if HOLE.fullmatch(word) else word for word in words)
            for words in patterns
            if len(words) > 1
        ]
        cases = CRATES / f"yardstick/tests/languages/{path.stem}.tsv"
        if cases.exists():
            lines = cases.read_text("utf-8").split("\n")
            texts += [line.split("\t")[0].replace("⏎", "\n") for line in lines if "\t" in line]
        yield from (bytes([number, DEFAULT_DEPTH]) + text.encode() for text in texts)


def write_seeds(folder: Path, seeds: Iterable[bytes]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(seeds):
        (folder / f"seed-{number}").write_bytes(seed)


def write_dictionary(path: Path, entries: Iterable[str]) -> None:
    def quoted(entry: bytes) -> str:
        return '"' + "".join(f"\\x{byte:02x}" for byte in entry) + '"\n'

    usable = sorted({it for it in map(str.encode, entries) if 0 < len(it) <= LONGEST_ENTRY})
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("".join(map(quoted, usable)))


def main(corpus: Path, dictionaries: Path) -> None:
    files = [*DIALECTS, *sorted((CRATES / "harness/src/cases/small").glob("*.toml"))]
    write_seeds(corpus / "bytes", expressions())
    write_seeds(corpus / "dialect_file", (path.read_bytes() for path in files))
    # This target reads its input as a series of choices, so it has no tokens.
    write_seeds(corpus / "tables", (random.Random(seed).randbytes(256) for seed in range(64)))

    found = [
        it for path in files for it in keys_and_strings(tomllib.loads(path.read_text("utf-8")))
    ]
    strings = [text for kind, text in found if kind == "string"]
    words = [token for string in strings for token in tokens(string)]
    keys = [f"{text} = " for kind, text in found if kind == "key"]
    holes = [word for string in strings for word in string.split() if HOLE.fullmatch(word)]
    write_dictionary(dictionaries / "bytes", words)
    write_dictionary(dictionaries / "dialect_file", words + keys + holes)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), Path(sys.argv[2]))
