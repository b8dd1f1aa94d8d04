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


def read_token(message: parser_pb2.Token, index: int, tag: str = "", features: str = "") -> Token:
    offsets = (message.offsets.start, message.offsets.end) if message.HasField("offsets") else None
    return Token(message.word, index, offsets, message.spelling or message.word, tag, features)


def read_sentences(message: parser_pb2.TokenizeResponse) -> list[list[Token]]:
    return [[read_token(token, index) for index, token in enumerate(sentence.tokens)] for sentence in message.sentences]
