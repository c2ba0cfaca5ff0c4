"""Compares the built-in dialects with the real implementations, and prints a table of verdicts.

Exits with 1 on any exception to the three rules, or if too little real code is accepted.
"""

import argparse
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from random import Random

from verify.cases import Generator, forms_of, pairs, patterns_of, regressions
from verify.files import DIALECTS, TARGET
from verify.judge import judge
from verify.known import LANGUAGES
from verify.language import Corpus, Language
from verify.product import Product, has_several_lines
from verify.results import Row, print_heading, save
from verify.self_checks import missed_swaps, unreached


class Options(argparse.Namespace):
    dialects: list[str]
    binary: Path
    tables: Path | None
    corpus: Path | None
    seed: int
    short: bool


def generated(language: Language, dialect: str, options: Options) -> dict[str, Iterable[str]]:
    forms = forms_of(language, dialect)
    generator = Generator(language, forms, options.seed)
    draws = range(1_000 if options.short else 30_000)
    most_pairs = 8_000 if options.short else None
    return {
        "regressions": regressions(language),
        "pairs": pairs(language, forms, most_pairs, options.seed),
        "random": (generator.longer(grouped=0) for _ in draws),
        "random with groups": (generator.longer(grouped=0.5) for _ in draws),
        "tokens": (generator.lexical() for _ in draws),
    }


def real(language: Language, options: Options) -> Iterator[Corpus]:
    """Each corpus as its single lines, and a sample of the rest, which take a process each."""
    for corpus in language.real_code(every=20 if options.short else 1):
        texts = list(dict.fromkeys(corpus.texts))
        yield corpus._replace(texts=[text for text in texts if not has_several_lines(text)])
        if longer := [text for text in texts if has_several_lines(text)]:
            count = min(len(longer), 40 if options.short else 3_000)
            sample = Random(options.seed).sample(longer, count)
            yield corpus._replace(name=f"{corpus.name}, several lines", texts=sample)


def verify(language: Language, options: Options) -> tuple[list[Row], list[str]]:
    path = (options.tables or DIALECTS) / f"{language.name}.toml"
    dialect = path.read_text(encoding="utf-8")
    product = Product(options.binary, str(path) if options.tables else language.name)

    def row(source: str, texts: Iterable[str], least_accepted: float | None = None) -> Row:
        cases = judge(product, language, list(dict.fromkeys(texts)))
        result = Row(language, source, cases, least_accepted)
        result.print()
        return result

    faults: list[str] = []
    if options.corpus:
        lines = options.corpus.read_text(encoding="utf-8").split("\n")
        rows = [row(options.corpus.name, filter(str.strip, lines), 0)]
    else:
        rows = [row(*source) for source in generated(language, dialect, options).items()]
        small = [*rows[0].cases, *rows[1].cases]
        faults += [
            f"no case reaches {p!r}" for p in unreached(product, patterns_of(dialect), small)
        ]
        if not options.short:
            faults += missed_swaps(product, language, dialect, small)
        rows += [row(*corpus) for corpus in real(language, options)]
    # The share that a short run sees depends on which few files it reads.
    faults += [fault for row in rows for fault in row.faults(spared=5 if options.short else 0)]
    return rows, [f"{language.name}: {fault}" for fault in faults]


def main() -> int:
    parser = argparse.ArgumentParser(prog="just verify-dialects", description=__doc__)
    add = parser.add_argument
    add("dialects", nargs="*", help=f"any of {', '.join(LANGUAGES)}; default all")
    add("--binary", type=Path, default=TARGET / "release" / "yardstick")
    add("--tables", type=Path, metavar="FOLDER", help="read NAME.toml there, not the built-in one")
    add("--corpus", type=Path, metavar="FILE", help="judge only these expressions, one a line")
    add("--seed", type=int, default=1)
    add("--short", action="store_true", help="a sample of each kind of case")
    options = parser.parse_args(namespace=Options())
    if unknown := [name for name in options.dialects if name not in LANGUAGES]:
        parser.error(f"no implementation to compare {unknown[0]!r} with")
    if not options.binary.is_file():
        parser.error(f"{options.binary} does not exist: run `cargo build --release`")

    print_heading()
    results = [verify(LANGUAGES[name](), options) for name in options.dialects or LANGUAGES]
    save([row for rows, _ in results for row in rows])
    faults = [fault for _, faults in results for fault in faults]
    for fault in faults:
        print(fault, file=sys.stderr)
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
