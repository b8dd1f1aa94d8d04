"""A scripted lead, for looking at what a member sends."""
import contextlib
import queue
from types import SimpleNamespace

import grpc
from codecode.v1 import member_pb2 as pb, member_pb2_grpc, roster_pb2
from support import TIMEOUT


class Stream:
    def __init__(self, channel, **options):
        self._requests = queue.SimpleQueue()
        stub = member_pb2_grpc.MemberServiceStub(channel)
        self.responses = stub.Decode(iter(self._requests.get, None), timeout=TIMEOUT, **options)

    def send(self, **step):
        self._requests.put(pb.DecodeRequest(**step))

    def close(self):
        self._requests.put(None)

    def shake_hands(self, **roster):
        self.send(hello=pb.Hello(protocol_version=1))
        self.welcome = next(self.responses).welcome
        self.send(roster=pb.Roster(members=[roster_pb2.Member(name="lead"), self.welcome.member], receiver=1, **roster))
        next(self.responses)
        return self

    def begin(self, *sentences):
        """A sentence is its text, or that and further fields."""
        given = [(sentence, {}) if isinstance(sentence, str) else sentence for sentence in sentences]
        usual = {"k_best": 9, "trees_wanted": True}
        self._batch = [pb.BatchSentence(words=text.split(), **(usual | fields)) for text, fields in given]
        self.send(batch=pb.Batch(sentences=self._batch))
        return self

    def finish(self):
        """The joined caches of each length, the labelled spans, and the trees as strings such as 'S0-3 NP0-2'."""
        member, heard = self.welcome.member, SimpleNamespace(caches=[], spans={}, trees=[[] for _ in self._batch], packed=[])
        for length in range(1, max(len(sentence.words) for sentence in self._batch) + 1):
            caches = pb.Caches()
            for part in self._parts("caches"):
                caches.MergeFrom(part)
            heard.caches.append(caches)
            self.send(caches=pb.Caches(length=length))
            for start, chain, posterior in zip(caches.starts, caches.chains, caches.posteriors):
                if chain >= 0:
                    labels = "+".join(member.labels[label] for label in member.chains[chain].labels)
                    heard.spans[f"{labels}{start}-{start + length}"] = round(posterior, 3)
        heard.parses = list(self._parts("parses"))
        for part in heard.parses:
            for tree in part.trees:
                phrases = zip(tree.labels, tree.starts, tree.ends)
                heard.trees[tree.sentence].append(" ".join(f"{part.names[name]}{start}-{end}" for name, start, end in phrases))
                heard.packed.append(tree)
        return heard

    def _parts(self, step):
        while (part := getattr(next(self.responses), step)).more:
            yield part
        yield part


@contextlib.contextmanager
def connect(server, credentials=None):
    """Yields a function that opens a stream."""
    target, options, streams = server.url.split("//")[1], [("grpc.enable_http_proxy", 0)], []

    def open_stream(**call):
        streams.append(Stream(channel, **call))
        return streams[-1]

    with grpc.secure_channel(target, credentials, options) if credentials else grpc.insecure_channel(target, options) as channel:
        try:
            yield open_stream
        finally:
            for stream in streams:
                stream.close()


def hear(member, *sentences, **roster):
    with member.start("127.0.0.1:0") as server, connect(server) as open_stream:
        return open_stream().shake_hands(**roster).begin(*sentences).finish()
