# Written by generate.py.
# flake8: noqa
from codecode.v1 import constraint_pb2 as _constraint_pb2
from codecode.v1 import roster_pb2 as _roster_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor
SENTENCE_STATUS_EMPTY: SentenceStatus
SENTENCE_STATUS_MALFORMED: SentenceStatus
SENTENCE_STATUS_MEMBER_FAILED: SentenceStatus
SENTENCE_STATUS_OK: SentenceStatus
SENTENCE_STATUS_PEER_FAILED: SentenceStatus
SENTENCE_STATUS_TOO_LONG: SentenceStatus
SENTENCE_STATUS_UNPARSABLE: SentenceStatus
SENTENCE_STATUS_UNSPECIFIED: SentenceStatus

class Arc(_message.Message):
    __slots__ = ["head", "relation"]
    HEAD_FIELD_NUMBER: _ClassVar[int]
    RELATION_FIELD_NUMBER: _ClassVar[int]
    head: int
    relation: str
    def __init__(self, head: _Optional[int] = ..., relation: _Optional[str] = ...) -> None: ...

class ChangedPhrase(_message.Message):
    __slots__ = ["confidence_alone", "confidence_together", "end", "label", "start"]
    CONFIDENCE_ALONE_FIELD_NUMBER: _ClassVar[int]
    CONFIDENCE_TOGETHER_FIELD_NUMBER: _ClassVar[int]
    END_FIELD_NUMBER: _ClassVar[int]
    LABEL_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    confidence_alone: float
    confidence_together: float
    end: int
    label: str
    start: int
    def __init__(self, label: _Optional[str] = ..., start: _Optional[int] = ..., end: _Optional[int] = ..., confidence_alone: _Optional[float] = ..., confidence_together: _Optional[float] = ...) -> None: ...

class DescribeRequest(_message.Message):
    __slots__ = ["allow_missing_peers"]
    ALLOW_MISSING_PEERS_FIELD_NUMBER: _ClassVar[int]
    allow_missing_peers: bool
    def __init__(self, allow_missing_peers: bool = ...) -> None: ...

class DescribeResponse(_message.Message):
    __slots__ = ["max_k_best", "max_words", "members", "missing_peers", "version"]
    MAX_K_BEST_FIELD_NUMBER: _ClassVar[int]
    MAX_WORDS_FIELD_NUMBER: _ClassVar[int]
    MEMBERS_FIELD_NUMBER: _ClassVar[int]
    MISSING_PEERS_FIELD_NUMBER: _ClassVar[int]
    VERSION_FIELD_NUMBER: _ClassVar[int]
    max_k_best: int
    max_words: int
    members: _containers.RepeatedCompositeFieldContainer[_roster_pb2.Member]
    missing_peers: _containers.RepeatedCompositeFieldContainer[MissingPeer]
    version: str
    def __init__(self, members: _Optional[_Iterable[_Union[_roster_pb2.Member, _Mapping]]] = ..., version: _Optional[str] = ..., max_words: _Optional[int] = ..., max_k_best: _Optional[int] = ..., missing_peers: _Optional[_Iterable[_Union[MissingPeer, _Mapping]]] = ...) -> None: ...

class Explanation(_message.Message):
    __slots__ = ["added", "confidence_alone", "removed"]
    ADDED_FIELD_NUMBER: _ClassVar[int]
    CONFIDENCE_ALONE_FIELD_NUMBER: _ClassVar[int]
    REMOVED_FIELD_NUMBER: _ClassVar[int]
    added: _containers.RepeatedCompositeFieldContainer[ChangedPhrase]
    confidence_alone: float
    removed: _containers.RepeatedCompositeFieldContainer[ChangedPhrase]
    def __init__(self, added: _Optional[_Iterable[_Union[ChangedPhrase, _Mapping]]] = ..., removed: _Optional[_Iterable[_Union[ChangedPhrase, _Mapping]]] = ..., confidence_alone: _Optional[float] = ...) -> None: ...

class MemberTrees(_message.Message):
    __slots__ = ["explanation", "name", "trees"]
    EXPLANATION_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    TREES_FIELD_NUMBER: _ClassVar[int]
    explanation: Explanation
    name: str
    trees: _containers.RepeatedCompositeFieldContainer[Tree]
    def __init__(self, name: _Optional[str] = ..., trees: _Optional[_Iterable[_Union[Tree, _Mapping]]] = ..., explanation: _Optional[_Union[Explanation, _Mapping]] = ...) -> None: ...

class MissingPeer(_message.Message):
    __slots__ = ["name", "reason"]
    NAME_FIELD_NUMBER: _ClassVar[int]
    REASON_FIELD_NUMBER: _ClassVar[int]
    name: str
    reason: str
    def __init__(self, name: _Optional[str] = ..., reason: _Optional[str] = ...) -> None: ...

class Node(_message.Message):
    __slots__ = ["confidence", "end", "label", "parent", "start"]
    CONFIDENCE_FIELD_NUMBER: _ClassVar[int]
    END_FIELD_NUMBER: _ClassVar[int]
    LABEL_FIELD_NUMBER: _ClassVar[int]
    PARENT_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    confidence: float
    end: int
    label: str
    parent: int
    start: int
    def __init__(self, label: _Optional[str] = ..., start: _Optional[int] = ..., end: _Optional[int] = ..., parent: _Optional[int] = ..., confidence: _Optional[float] = ...) -> None: ...

class ParseOptions(_message.Message):
    __slots__ = ["all_members", "explain", "k_best", "members", "require_all_peers"]
    ALL_MEMBERS_FIELD_NUMBER: _ClassVar[int]
    EXPLAIN_FIELD_NUMBER: _ClassVar[int]
    K_BEST_FIELD_NUMBER: _ClassVar[int]
    MEMBERS_FIELD_NUMBER: _ClassVar[int]
    REQUIRE_ALL_PEERS_FIELD_NUMBER: _ClassVar[int]
    all_members: bool
    explain: bool
    k_best: int
    members: _containers.RepeatedScalarFieldContainer[str]
    require_all_peers: bool
    def __init__(self, k_best: _Optional[int] = ..., members: _Optional[_Iterable[str]] = ..., all_members: bool = ..., explain: bool = ..., require_all_peers: bool = ...) -> None: ...

class ParseRequest(_message.Message):
    __slots__ = ["options", "sentences", "text"]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    SENTENCES_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    options: ParseOptions
    sentences: _containers.RepeatedCompositeFieldContainer[Sentence]
    text: str
    def __init__(self, sentences: _Optional[_Iterable[_Union[Sentence, _Mapping]]] = ..., text: _Optional[str] = ..., options: _Optional[_Union[ParseOptions, _Mapping]] = ...) -> None: ...

class ParseResponse(_message.Message):
    __slots__ = ["results"]
    RESULTS_FIELD_NUMBER: _ClassVar[int]
    results: _containers.RepeatedCompositeFieldContainer[Result]
    def __init__(self, results: _Optional[_Iterable[_Union[Result, _Mapping]]] = ...) -> None: ...

class ParseStreamRequest(_message.Message):
    __slots__ = ["sentence"]
    SENTENCE_FIELD_NUMBER: _ClassVar[int]
    sentence: Sentence
    def __init__(self, sentence: _Optional[_Union[Sentence, _Mapping]] = ...) -> None: ...

class ParseStreamResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: Result
    def __init__(self, result: _Optional[_Union[Result, _Mapping]] = ...) -> None: ...

class Result(_message.Message):
    __slots__ = ["id", "members", "message", "missing_peers", "status", "tokens"]
    ID_FIELD_NUMBER: _ClassVar[int]
    MEMBERS_FIELD_NUMBER: _ClassVar[int]
    MESSAGE_FIELD_NUMBER: _ClassVar[int]
    MISSING_PEERS_FIELD_NUMBER: _ClassVar[int]
    STATUS_FIELD_NUMBER: _ClassVar[int]
    TOKENS_FIELD_NUMBER: _ClassVar[int]
    id: str
    members: _containers.RepeatedCompositeFieldContainer[MemberTrees]
    message: str
    missing_peers: _containers.RepeatedCompositeFieldContainer[MissingPeer]
    status: SentenceStatus
    tokens: _containers.RepeatedCompositeFieldContainer[Token]
    def __init__(self, id: _Optional[str] = ..., status: _Optional[_Union[SentenceStatus, str]] = ..., message: _Optional[str] = ..., tokens: _Optional[_Iterable[_Union[Token, _Mapping]]] = ..., members: _Optional[_Iterable[_Union[MemberTrees, _Mapping]]] = ..., missing_peers: _Optional[_Iterable[_Union[MissingPeer, _Mapping]]] = ...) -> None: ...

class Sentence(_message.Message):
    __slots__ = ["features", "forbidden_spans", "id", "options", "required_spans", "tags", "text", "words"]
    FEATURES_FIELD_NUMBER: _ClassVar[int]
    FORBIDDEN_SPANS_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    REQUIRED_SPANS_FIELD_NUMBER: _ClassVar[int]
    TAGS_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    WORDS_FIELD_NUMBER: _ClassVar[int]
    features: _containers.RepeatedScalarFieldContainer[str]
    forbidden_spans: _containers.RepeatedCompositeFieldContainer[_constraint_pb2.SpanConstraint]
    id: str
    options: ParseOptions
    required_spans: _containers.RepeatedCompositeFieldContainer[_constraint_pb2.SpanConstraint]
    tags: _containers.RepeatedScalarFieldContainer[str]
    text: str
    words: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, id: _Optional[str] = ..., words: _Optional[_Iterable[str]] = ..., tags: _Optional[_Iterable[str]] = ..., text: _Optional[str] = ..., options: _Optional[_Union[ParseOptions, _Mapping]] = ..., required_spans: _Optional[_Iterable[_Union[_constraint_pb2.SpanConstraint, _Mapping]]] = ..., forbidden_spans: _Optional[_Iterable[_Union[_constraint_pb2.SpanConstraint, _Mapping]]] = ..., features: _Optional[_Iterable[str]] = ...) -> None: ...

class TextRange(_message.Message):
    __slots__ = ["end", "start"]
    END_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    end: int
    start: int
    def __init__(self, start: _Optional[int] = ..., end: _Optional[int] = ...) -> None: ...

class Token(_message.Message):
    __slots__ = ["offsets", "spelling", "word"]
    OFFSETS_FIELD_NUMBER: _ClassVar[int]
    SPELLING_FIELD_NUMBER: _ClassVar[int]
    WORD_FIELD_NUMBER: _ClassVar[int]
    offsets: TextRange
    spelling: str
    word: str
    def __init__(self, word: _Optional[str] = ..., offsets: _Optional[_Union[TextRange, _Mapping]] = ..., spelling: _Optional[str] = ...) -> None: ...

class TokenizeRequest(_message.Message):
    __slots__ = ["text"]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    text: str
    def __init__(self, text: _Optional[str] = ...) -> None: ...

class TokenizeResponse(_message.Message):
    __slots__ = ["sentences"]
    SENTENCES_FIELD_NUMBER: _ClassVar[int]
    sentences: _containers.RepeatedCompositeFieldContainer[TokenizedSentence]
    def __init__(self, sentences: _Optional[_Iterable[_Union[TokenizedSentence, _Mapping]]] = ...) -> None: ...

class TokenizedSentence(_message.Message):
    __slots__ = ["tokens"]
    TOKENS_FIELD_NUMBER: _ClassVar[int]
    tokens: _containers.RepeatedCompositeFieldContainer[Token]
    def __init__(self, tokens: _Optional[_Iterable[_Union[Token, _Mapping]]] = ...) -> None: ...

class Tree(_message.Message):
    __slots__ = ["arcs", "brackets", "confidence", "features", "nodes", "partial", "placeholder", "score", "tags"]
    ARCS_FIELD_NUMBER: _ClassVar[int]
    BRACKETS_FIELD_NUMBER: _ClassVar[int]
    CONFIDENCE_FIELD_NUMBER: _ClassVar[int]
    FEATURES_FIELD_NUMBER: _ClassVar[int]
    NODES_FIELD_NUMBER: _ClassVar[int]
    PARTIAL_FIELD_NUMBER: _ClassVar[int]
    PLACEHOLDER_FIELD_NUMBER: _ClassVar[int]
    SCORE_FIELD_NUMBER: _ClassVar[int]
    TAGS_FIELD_NUMBER: _ClassVar[int]
    arcs: _containers.RepeatedCompositeFieldContainer[Arc]
    brackets: str
    confidence: float
    features: _containers.RepeatedScalarFieldContainer[str]
    nodes: _containers.RepeatedCompositeFieldContainer[Node]
    partial: bool
    placeholder: bool
    score: float
    tags: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, nodes: _Optional[_Iterable[_Union[Node, _Mapping]]] = ..., tags: _Optional[_Iterable[str]] = ..., features: _Optional[_Iterable[str]] = ..., score: _Optional[float] = ..., brackets: _Optional[str] = ..., placeholder: bool = ..., confidence: _Optional[float] = ..., partial: bool = ..., arcs: _Optional[_Iterable[_Union[Arc, _Mapping]]] = ...) -> None: ...

class SentenceStatus(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
