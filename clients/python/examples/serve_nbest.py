"""Serves n-best lists that another parser has written as a peer. It abstains on any other sentence.

A UTF-8 file, gzipped or not, has a log score and a tree on each line, and an empty line after each sentence's list.
"""
import argparse
import gzip
import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path

from codecode.member import Member

NBest = list[tuple[str, float]]

ENCODING = "utf-8-sig"
WORD = re.compile(r"\([^ ()]+ +([^ ()]+) *\)")


def key(words: Iterable[str]) -> tuple[str, ...]:
    return tuple(word.replace("(", "-LRB-").replace(")", "-RRB-") for word in words)


def read_line(path: Path, number: int, line: str) -> tuple[str, float]:
    try:
        score, tree = line.split(maxsplit=1)
        return tree, float(score)
    except ValueError:
        raise ValueError(f"{path}: line {number}: a score and a tree were expected") from None


def read_lists(path: Path) -> Iterator[NBest]:
    with gzip.open(path, "rt", encoding=ENCODING) if path.suffix == ".gz" else path.open(encoding=ENCODING) as file:
        for filled, lines in groupby(enumerate(file, 1), key=lambda entry: bool(entry[1].strip())):
            if filled:
                yield [read_line(path, number, line) for number, line in lines]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lists", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("--treebank", required=True, type=Path, help="the trees that the parser was trained on")
    parser.add_argument("--name", default="nbest")
    parser.add_argument("--temperature", type=float, default=1)
    parser.add_argument("--listen", default="127.0.0.1:50052", metavar="HOST:PORT")
    options = parser.parse_args()
    try:
        lists = {key(WORD.findall(trees[0][0])): trees for path in options.lists for trees in read_lists(path)}
        member = Member.from_trees(
            lambda words: lists.get(key(words)), name=options.name, treebank=options.treebank, temperature=options.temperature)
        member.serve(options.listen)
    except (EOFError, OSError, ValueError) as error:
        parser.exit(1, f"error: {error}\n")


if __name__ == "__main__":
    main()
