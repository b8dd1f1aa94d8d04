# Written by generate.py.
# flake8: noqa
from codecode.v1 import constraint_pb2 as _constraint_pb2
from codecode.v1 import roster_pb2 as _roster_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Batch(_message.Message):
    __slots__ = ["sentences", "traceparent"]
    SENTENCES_FIELD_NUMBER: _ClassVar[int]
    TRACEPARENT_FIELD_NUMBER: _ClassVar[int]
    sentences: _containers.RepeatedCompositeFieldContainer[BatchSentence]
    traceparent: str
    def __init__(self, sentences: _Optional[_Iterable[_Union[BatchSentence, _Mapping]]] = ..., traceparent: _Optional[str] = ...) -> None: ...

class BatchFailure(_message.Message):
    __slots__ = ["message"]
    MESSAGE_FIELD_NUMBER: _ClassVar[int]
    message: str
    def __init__(self, message: _Optional[str] = ...) -> None: ...

class BatchSentence(_message.Message):
    __slots__ = ["explain", "features", "forbidden_spans", "k_best", "required_spans", "tags", "trees_wanted", "words"]
    EXPLAIN_FIELD_NUMBER: _ClassVar[int]
    FEATURES_FIELD_NUMBER: _ClassVar[int]
    FORBIDDEN_SPANS_FIELD_NUMBER: _ClassVar[int]
    K_BEST_FIELD_NUMBER: _ClassVar[int]
    REQUIRED_SPANS_FIELD_NUMBER: _ClassVar[int]
    TAGS_FIELD_NUMBER: _ClassVar[int]
    TREES_WANTED_FIELD_NUMBER: _ClassVar[int]
    WORDS_FIELD_NUMBER: _ClassVar[int]
    explain: bool
    features: _containers.RepeatedScalarFieldContainer[str]
    forbidden_spans: _containers.RepeatedCompositeFieldContainer[_constraint_pb2.SpanConstraint]
    k_best: int
    required_spans: _containers.RepeatedCompositeFieldContainer[_constraint_pb2.SpanConstraint]
    tags: _containers.RepeatedScalarFieldContainer[str]
    trees_wanted: bool
    words: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, words: _Optional[_Iterable[str]] = ..., tags: _Optional[_Iterable[str]] = ..., k_best: _Optional[int] = ..., trees_wanted: bool = ..., required_spans: _Optional[_Iterable[_Union[_constraint_pb2.SpanConstraint, _Mapping]]] = ..., forbidden_spans: _Optional[_Iterable[_Union[_constraint_pb2.SpanConstraint, _Mapping]]] = ..., explain: bool = ..., features: _Optional[_Iterable[str]] = ...) -> None: ...

class Caches(_message.Message):
    __slots__ = ["baselines", "chains", "counts", "evidence", "lefts", "length", "member", "more", "posteriors", "rights", "starts"]
    BASELINES_FIELD_NUMBER: _ClassVar[int]
    CHAINS_FIELD_NUMBER: _ClassVar[int]
    COUNTS_FIELD_NUMBER: _ClassVar[int]
    EVIDENCE_FIELD_NUMBER: _ClassVar[int]
    LEFTS_FIELD_NUMBER: _ClassVar[int]
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    MEMBER_FIELD_NUMBER: _ClassVar[int]
    MORE_FIELD_NUMBER: _ClassVar[int]
    POSTERIORS_FIELD_NUMBER: _ClassVar[int]
    RIGHTS_FIELD_NUMBER: _ClassVar[int]
    STARTS_FIELD_NUMBER: _ClassVar[int]
    baselines: _containers.RepeatedScalarFieldContainer[float]
    chains: _containers.RepeatedScalarFieldContainer[int]
    counts: _containers.RepeatedScalarFieldContainer[int]
    evidence: WordEvidence
    lefts: _containers.RepeatedScalarFieldContainer[int]
    length: int
    member: int
    more: bool
    posteriors: _containers.RepeatedScalarFieldContainer[float]
    rights: _containers.RepeatedScalarFieldContainer[int]
    starts: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, member: _Optional[int] = ..., length: _Optional[int] = ..., more: bool = ..., counts: _Optional[_Iterable[int]] = ..., starts: _Optional[_Iterable[int]] = ..., chains: _Optional[_Iterable[int]] = ..., baselines: _Optional[_Iterable[float]] = ..., posteriors: _Optional[_Iterable[float]] = ..., lefts: _Optional[_Iterable[int]] = ..., rights: _Optional[_Iterable[int]] = ..., evidence: _Optional[_Union[WordEvidence, _Mapping]] = ...) -> None: ...

class DecodeRequest(_message.Message):
    __slots__ = ["batch", "caches", "hello", "roster"]
    BATCH_FIELD_NUMBER: _ClassVar[int]
    CACHES_FIELD_NUMBER: _ClassVar[int]
    HELLO_FIELD_NUMBER: _ClassVar[int]
    ROSTER_FIELD_NUMBER: _ClassVar[int]
    batch: Batch
    caches: Caches
    hello: Hello
    roster: Roster
    def __init__(self, hello: _Optional[_Union[Hello, _Mapping]] = ..., roster: _Optional[_Union[Roster, _Mapping]] = ..., batch: _Optional[_Union[Batch, _Mapping]] = ..., caches: _Optional[_Union[Caches, _Mapping]] = ...) -> None: ...

class DecodeResponse(_message.Message):
    __slots__ = ["caches", "failure", "parses", "ready", "welcome"]
    CACHES_FIELD_NUMBER: _ClassVar[int]
    FAILURE_FIELD_NUMBER: _ClassVar[int]
    PARSES_FIELD_NUMBER: _ClassVar[int]
    READY_FIELD_NUMBER: _ClassVar[int]
    WELCOME_FIELD_NUMBER: _ClassVar[int]
    caches: Caches
    failure: BatchFailure
    parses: Parses
    ready: Ready
    welcome: Welcome
    def __init__(self, welcome: _Optional[_Union[Welcome, _Mapping]] = ..., ready: _Optional[_Union[Ready, _Mapping]] = ..., caches: _Optional[_Union[Caches, _Mapping]] = ..., parses: _Optional[_Union[Parses, _Mapping]] = ..., failure: _Optional[_Union[BatchFailure, _Mapping]] = ...) -> None: ...

class Hello(_message.Message):
    __slots__ = ["protocol_version"]
    PROTOCOL_VERSION_FIELD_NUMBER: _ClassVar[int]
    protocol_version: int
    def __init__(self, protocol_version: _Optional[int] = ...) -> None: ...

class PackedTree(_message.Message):
    __slots__ = ["alone", "confidence", "confidences", "ends", "features", "heads", "labels", "partial", "relations", "score", "sentence", "starts", "tags"]
    ALONE_FIELD_NUMBER: _ClassVar[int]
    CONFIDENCES_FIELD_NUMBER: _ClassVar[int]
    CONFIDENCE_FIELD_NUMBER: _ClassVar[int]
    ENDS_FIELD_NUMBER: _ClassVar[int]
    FEATURES_FIELD_NUMBER: _ClassVar[int]
    HEADS_FIELD_NUMBER: _ClassVar[int]
    LABELS_FIELD_NUMBER: _ClassVar[int]
    PARTIAL_FIELD_NUMBER: _ClassVar[int]
    RELATIONS_FIELD_NUMBER: _ClassVar[int]
    SCORE_FIELD_NUMBER: _ClassVar[int]
    SENTENCE_FIELD_NUMBER: _ClassVar[int]
    STARTS_FIELD_NUMBER: _ClassVar[int]
    TAGS_FIELD_NUMBER: _ClassVar[int]
    alone: bool
    confidence: float
    confidences: _containers.RepeatedScalarFieldContainer[float]
    ends: _containers.RepeatedScalarFieldContainer[int]
    features: _containers.RepeatedScalarFieldContainer[int]
    heads: _containers.RepeatedScalarFieldContainer[int]
    labels: _containers.RepeatedScalarFieldContainer[int]
    partial: bool
    relations: _containers.RepeatedScalarFieldContainer[int]
    score: float
    sentence: int
    starts: _containers.RepeatedScalarFieldContainer[int]
    tags: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, sentence: _Optional[int] = ..., score: _Optional[float] = ..., tags: _Optional[_Iterable[int]] = ..., features: _Optional[_Iterable[int]] = ..., labels: _Optional[_Iterable[int]] = ..., starts: _Optional[_Iterable[int]] = ..., ends: _Optional[_Iterable[int]] = ..., confidences: _Optional[_Iterable[float]] = ..., confidence: _Optional[float] = ..., alone: bool = ..., partial: bool = ..., heads: _Optional[_Iterable[int]] = ..., relations: _Optional[_Iterable[int]] = ...) -> None: ...

class Parses(_message.Message):
    __slots__ = ["more", "names", "trees"]
    MORE_FIELD_NUMBER: _ClassVar[int]
    NAMES_FIELD_NUMBER: _ClassVar[int]
    TREES_FIELD_NUMBER: _ClassVar[int]
    more: bool
    names: _containers.RepeatedScalarFieldContainer[str]
    trees: _containers.RepeatedCompositeFieldContainer[PackedTree]
    def __init__(self, more: bool = ..., names: _Optional[_Iterable[str]] = ..., trees: _Optional[_Iterable[_Union[PackedTree, _Mapping]]] = ...) -> None: ...

class Ready(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class Roster(_message.Message):
    __slots__ = ["incomplete", "lead_listens", "members", "receiver", "tag_counts"]
    INCOMPLETE_FIELD_NUMBER: _ClassVar[int]
    LEAD_LISTENS_FIELD_NUMBER: _ClassVar[int]
    MEMBERS_FIELD_NUMBER: _ClassVar[int]
    RECEIVER_FIELD_NUMBER: _ClassVar[int]
    TAG_COUNTS_FIELD_NUMBER: _ClassVar[int]
    incomplete: bool
    lead_listens: bool
    members: _containers.RepeatedCompositeFieldContainer[_roster_pb2.Member]
    receiver: int
    tag_counts: _containers.RepeatedCompositeFieldContainer[TagCount]
    def __init__(self, members: _Optional[_Iterable[_Union[_roster_pb2.Member, _Mapping]]] = ..., receiver: _Optional[int] = ..., lead_listens: bool = ..., incomplete: bool = ..., tag_counts: _Optional[_Iterable[_Union[TagCount, _Mapping]]] = ...) -> None: ...

class SparseRows(_message.Message):
    __slots__ = ["counts", "ids", "values"]
    COUNTS_FIELD_NUMBER: _ClassVar[int]
    IDS_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    counts: _containers.RepeatedScalarFieldContainer[int]
    ids: _containers.RepeatedScalarFieldContainer[int]
    values: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, counts: _Optional[_Iterable[int]] = ..., ids: _Optional[_Iterable[int]] = ..., values: _Optional[_Iterable[float]] = ...) -> None: ...

class TagCount(_message.Message):
    __slots__ = ["count", "lead_tag", "receiver_tag"]
    COUNT_FIELD_NUMBER: _ClassVar[int]
    LEAD_TAG_FIELD_NUMBER: _ClassVar[int]
    RECEIVER_TAG_FIELD_NUMBER: _ClassVar[int]
    count: float
    lead_tag: int
    receiver_tag: int
    def __init__(self, lead_tag: _Optional[int] = ..., receiver_tag: _Optional[int] = ..., count: _Optional[float] = ...) -> None: ...

class Welcome(_message.Message):
    __slots__ = ["member", "protocol_version", "sketch"]
    MEMBER_FIELD_NUMBER: _ClassVar[int]
    PROTOCOL_VERSION_FIELD_NUMBER: _ClassVar[int]
    SKETCH_FIELD_NUMBER: _ClassVar[int]
    member: _roster_pb2.Member
    protocol_version: int
    sketch: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, protocol_version: _Optional[int] = ..., member: _Optional[_Union[_roster_pb2.Member, _Mapping]] = ..., sketch: _Optional[_Iterable[int]] = ...) -> None: ...

class WordEvidence(_message.Message):
    __slots__ = ["abstentions", "ends", "features", "starts", "states", "tags"]
    ABSTENTIONS_FIELD_NUMBER: _ClassVar[int]
    ENDS_FIELD_NUMBER: _ClassVar[int]
    FEATURES_FIELD_NUMBER: _ClassVar[int]
    STARTS_FIELD_NUMBER: _ClassVar[int]
    STATES_FIELD_NUMBER: _ClassVar[int]
    TAGS_FIELD_NUMBER: _ClassVar[int]
    abstentions: _containers.RepeatedScalarFieldContainer[int]
    ends: SparseRows
    features: SparseRows
    starts: SparseRows
    states: bytes
    tags: SparseRows
    def __init__(self, tags: _Optional[_Union[SparseRows, _Mapping]] = ..., features: _Optional[_Union[SparseRows, _Mapping]] = ..., starts: _Optional[_Union[SparseRows, _Mapping]] = ..., ends: _Optional[_Union[SparseRows, _Mapping]] = ..., states: _Optional[bytes] = ..., abstentions: _Optional[_Iterable[int]] = ...) -> None: ...
