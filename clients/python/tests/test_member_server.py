"""A member's streams, guards and shutdown, against a scripted lead."""
import itertools
import math
import re
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor

import grpc
from codecode.member import Member
from codecode.v1 import member_pb2 as pb
from google.protobuf import json_format, text_format
from member_lead import connect, hear
from samples import blocks
from support import TIMEOUT

ANY_PORT = "127.0.0.1:0"


def whole(words):
    return {(0, len(words), "S"): 0.9}


def member(score=whole, **options):
    return Member.from_spans(score, name="m", labels=["S"], **options)


def rounded(value):
    if isinstance(value, dict):
        return {key: rounded(inner) for key, inner in value.items()}
    return [*map(rounded, value)] if isinstance(value, list) else round(value, 2) if isinstance(value, float) else value


class ServerTests(unittest.TestCase):
    def assert_ends(self, stream, code):
        with self.assertRaises(grpc.RpcError) as caught:
            list(stream.responses)
        self.assertEqual(code, caught.exception.code())

    def test_the_worked_example_is_what_a_member_sends(self):
        (_, trees), (_, transcript) = blocks("docs/member-protocol.md")
        scored = list(zip(trees.splitlines(), map(math.log, (0.75, 0.25))))
        toy = Member.from_trees(lambda words: scored, name="toy", treebank=trees.splitlines())
        steps = re.split(r"^# (lead|follower).*", transcript, flags=re.MULTILINE)[1:]
        with toy.start(ANY_PORT) as server, connect(server) as open_stream:
            stream = open_stream()
            for sender, text in zip(steps[::2], steps[1::2]):
                if sender == "lead":
                    request = text_format.Parse(text, pb.DecodeRequest())
                    stream.send(**{field.name: value for field, value in request.ListFields()})
                else:
                    shown = json_format.MessageToDict(text_format.Parse(text, pb.DecodeResponse()))
                    self.assertEqual(rounded(shown), rounded(json_format.MessageToDict(next(stream.responses))))
            stream.close()
            self.assertEqual([], list(stream.responses))

    def test_messages_too_large_for_a_stock_client_come_in_parts(self):
        labels = [f"L{number}" for number in range(200)]
        spans = {(word, word + 1, label): 0.004 for word in range(2) for label in labels}
        caches = hear(Member.from_spans(lambda words: spans, name="m", labels=labels), *["a b"] * 280).caches[0]
        self.assertGreater(caches.ByteSize(), 4 << 20)
        self.assertEqual([402] * 280, caches.counts)
        self.assertEqual(402 * 280, len(caches.rights))

        tags = itertools.count()
        heard = hear(Member.from_trees(lambda words: f"(S ({next(tags):0100000} a))", name="m", labels=["S"]), *"a" * 50)
        self.assertEqual([["S0-1"]] * 50, heard.trees)

    def test_many_open_streams_are_served_in_any_order(self):
        with member().start(ANY_PORT) as server, connect(server) as open_stream:
            streams = [open_stream().shake_hands().begin("a b") for _ in range(150)]
            for stream in reversed(streams):
                self.assertEqual([["S0-2"]], stream.finish().trees)

    def test_calls_overlap_only_if_the_function_is_thread_safe(self):
        for thread_safe in (True, False):
            barrier = threading.Barrier(2, timeout=TIMEOUT if thread_safe else 0.3)

            def meet(words):
                try:
                    barrier.wait()
                    return whole(words)
                except threading.BrokenBarrierError:
                    return None

            with member(meet, thread_safe=thread_safe).start(ANY_PORT) as server, connect(server) as open_stream:
                streams = [stream.begin("a") for stream in [open_stream().shake_hands() for _ in range(2)]]
                self.assertEqual([thread_safe] * 2, [bool(stream.finish().spans) for stream in streams])

    def test_stop_closes_idle_streams_and_finishes_the_batch(self):
        entered, released = threading.Event(), threading.Event()

        def slow(words):
            entered.set()
            released.wait(TIMEOUT)
            return whole(words)

        with member(slow).start(ANY_PORT) as server, connect(server) as open_stream, ThreadPoolExecutor() as pool:
            idle, busy = open_stream().shake_hands(), open_stream().shake_hands().begin("a b")
            self.assertTrue(entered.wait(TIMEOUT))
            stopping = pool.submit(server.stop, 2 * TIMEOUT)
            self.assert_ends(idle, grpc.StatusCode.CANCELLED)
            released.set()
            self.assertEqual([["S0-2"]], busy.finish().trees)
            self.assert_ends(busy, grpc.StatusCode.UNAVAILABLE)
            stopping.result(TIMEOUT)

    def test_a_lead_that_breaks_the_protocol_is_refused(self):
        with member().start(ANY_PORT) as server, connect(server) as open_stream, self.assertLogs("codecode.member"):
            stream = open_stream()
            stream.send(hello=pb.Hello(protocol_version=2))
            self.assert_ends(stream, grpc.StatusCode.FAILED_PRECONDITION)
            for sentences in ([], ["a", ""], [("a", {"k_best": 0})], [("a", {"required_spans": [{"end": 2}]})]):
                self.assert_ends(open_stream().shake_hands().begin(*sentences), grpc.StatusCode.INVALID_ARGUMENT)
            for step in ({"hello": pb.Hello()}, {"caches": pb.Caches(length=2)}):
                stream = open_stream().shake_hands().begin("a")
                stream.send(**step)
                self.assert_ends(stream, grpc.StatusCode.INVALID_ARGUMENT)

    def test_only_the_right_token_is_let_in(self):
        with member().start(ANY_PORT, token="sesame\n") as server, connect(server) as open_stream:
            for metadata in ([], [("authorization", "Bearer sesam")], [("authorization", "Basic sesame")]):
                self.assert_ends(open_stream(metadata=metadata), grpc.StatusCode.UNAUTHENTICATED)
            self.assertEqual("m", open_stream(metadata=[("authorization", "Bearer sesame")]).shake_hands().welcome.member.name)

    def test_bad_settings_are_refused_before_listening(self):
        for options, reason in (
                ({"listen": "0.0.0.0:0"}, "beyond loopback"), ({"listen": "[::]:0", "token": "t"}, "beyond loopback"),
                ({"listen": "50052"}, "HOST:PORT"), ({"token": ""}, "printable"), ({"tls_cert": __file__}, "both"),
                ({"tls_cert": __file__, "tls_key": __file__}, "must be PEM")):
            with self.subTest(options), self.assertRaisesRegex(ValueError, reason):
                member().start(**{"listen": ANY_PORT, **options})

    def test_a_port_in_use_is_not_shared(self):
        with member().start(ANY_PORT) as server, self.assertRaisesRegex(OSError, "in use"):
            member().start(server.url.split("//")[1])
