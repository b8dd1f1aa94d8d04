"""Words, with their places in the caller's text."""
from dataclasses import dataclass

from .v1 import parser_pb2


@dataclass(frozen=True, slots=True)
class Token:
    """A word of a sentence, and a leaf of a tree."""

    word: str
    """The word in its own characters: a bracket is not escaped."""
    index: int
    """Its place in the sentence, from 0."""
    offsets: tuple[int, int] | None
    """`text[start:end]` is the word. None if the sentence came as words."""
    spelling: str
    """What the members parsed: the word, unless the tokenizer respelled it as its treebank does."""
    tag: str = ""
    """The main tag. Only the tokens of a tree have one."""
    features: str = ""
    """The morphology, such as "Case=nf|Num=et", where the tree's treebank has any."""
    head: int | None = None
    """In a dependency tree, the number of its head as in CoNLL-U: that word's `index` plus 1, or 0 for the root."""
    relation: str = ""
    """In a dependency tree, its relation to the head."""


def read_token(
        message: parser_pb2.Token, index: int, tag: str = "", features: str = "", arc: parser_pb2.Arc | None = None) -> Token:
    offsets = (message.offsets.start, message.offsets.end) if message.HasField("offsets") else None
    head, relation = (None, "") if arc is None else (arc.head, arc.relation)
    return Token(message.word, index, offsets, message.spelling or message.word, tag, features, head, relation)


def read_sentences(message: parser_pb2.TokenizeResponse) -> list[list[Token]]:
    return [[read_token(token, index) for index, token in enumerate(sentence.tokens)] for sentence in message.sentences]
