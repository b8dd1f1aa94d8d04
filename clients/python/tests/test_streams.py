"""The blocking and the asyncio stream keep the same promises, so one set of tests runs on both."""
import asyncio
import contextlib
import itertools
import queue
import threading
import unittest

import codecode
from codecode import Sentence, Status
from servers import SENTENCES, dead_end, has_room, narrow, pair, wait_until, words
from support import TIMEOUT, model, serve

AHEAD = 4096


class StreamPromises:
    def test_stream_gives_the_results_of_single_calls_in_order(self):
        expected = [pair().parse(sentence, members="flat", timeout=TIMEOUT).tree for sentence in SENTENCES]
        results = self.collect(pair().url, SENTENCES * 20, members="flat")
        self.assertEqual([result.tree for result in results], expected * 20)

    def test_stream_of_nothing_ends(self):
        self.assertEqual(self.collect(pair().url, []), [])

    def test_stream_bad_sentences_cost_no_others(self):
        sentences = ["", [""], "word " * 1_000_000, ["word"] * 1_000_000, ["\ud800"], Sentence(text="Dogs bark.")]
        self.assertEqual(
            [result.status for result in self.collect(pair().url, sentences)],
            [Status.EMPTY, Status.MALFORMED, Status.TOO_LONG, Status.TOO_LONG, Status.OK, Status.OK])

    def test_stream_iterable_raises_after_the_earlier_results(self):
        def failing():
            yield from SENTENCES
            raise KeyError("mine")

        for sentences, error in [(failing(), KeyError), ([*SENTENCES, 7, "never"], TypeError)]:
            seen = []
            with self.assertRaises(error):
                self.consume(pair().url, sentences, seen.append)
            self.assertEqual(list(map(words, seen)), SENTENCES)

    def test_stream_endless_iterable_is_read_a_bounded_way_ahead(self):
        taken, leads = [0], []

        def endless():
            for taken[0] in itertools.count(1):
                yield []

        def visit(_):
            leads.append(taken[0] - len(leads) - 1)
            return len(leads) > AHEAD + 100

        self.consume(pair().url, endless(), visit, pause_until=lambda: taken[0] >= AHEAD)
        self.assertIn(max(leads), (AHEAD - 1, AHEAD))

    def test_stream_dead_server_raises_unavailable(self):
        with dead_end() as (_, url), self.assertRaisesRegex(codecode.UnavailableError, url):
            self.collect(url, itertools.repeat("Dogs bark."))

    def test_stream_past_its_deadline_raises(self):
        with self.assertRaises(codecode.DeadlineError):
            self.consume(pair().url, itertools.repeat("Dogs bark."), lambda _: False, timeout=0.2)

    def test_stream_server_shutting_down_raises_after_a_prefix_of_results(self):
        ids = []
        with serve("--model", model("deep")) as server, self.assertRaises(codecode.UnavailableError):
            def visit(result):
                ids.append(int(result.id))
                if len(ids) == 1:
                    server.terminate()

            self.consume(server.url, (Sentence(words=SENTENCES[0], id=str(n)) for n in itertools.count()), visit)
        self.assertEqual(ids, list(range(max(len(ids), 1))))

    def collect(self, url, sentences, **options):
        results = []
        self.consume(url, sentences, results.append, **options)
        return results


class BlockingTests(StreamPromises, unittest.TestCase):
    def consume(self, url, sentences, visit, pause_until=lambda: True, timeout=TIMEOUT, **options):
        with codecode.Client(url) as client:
            for result in client.parse_stream(sentences, timeout=timeout, **options):
                wait_until(pause_until)
                if visit(result):
                    break

    def test_stream_next_sentence_may_wait_for_the_last_result(self):
        turns = queue.Queue()
        turns.put(["a"])
        for result in pair().parse_stream(iter(lambda: turns.get(timeout=TIMEOUT), None), timeout=TIMEOUT):
            turns.put([*words(result), "a"] if len(result.tokens) < 5 else None)
        self.assertEqual(len(result.tokens), 5)

    def test_stream_leaving_the_loop_frees_the_server_and_the_iterable(self):
        released = threading.Event()

        def endless():
            try:
                yield from itertools.repeat("Dogs bark.")
            finally:
                released.set()

        wait_until(lambda: has_room(narrow()))
        with codecode.Client(narrow()) as client:
            for _ in client.parse_stream(endless()):
                self.assertFalse(has_room(narrow()))
                break
            wait_until(lambda: has_room(narrow()))
            self.assertTrue(released.wait(TIMEOUT))

    def test_close_ends_a_stream_with_an_error(self):
        with self.assertRaises(codecode.CallError) as raised, codecode.Client(pair().url) as client:
            for _ in client.parse_stream(itertools.repeat("Dogs bark."), timeout=TIMEOUT):
                client.close()
        self.assertEqual(raised.exception.code, "CANCELLED")


def run_async(coroutine):
    return asyncio.run(asyncio.wait_for(coroutine, TIMEOUT))


class AsyncTests(StreamPromises, unittest.TestCase):
    def consume(self, url, sentences, visit, pause_until=lambda: True, **options):
        async def main():
            async with codecode.AsyncClient(url) as client:
                async for result in client.parse_stream(sentences, **options):
                    if not pause_until():
                        await asyncio.to_thread(wait_until, pause_until)
                    if visit(result):
                        break

        run_async(main())

    def test_single_calls_match_the_blocking_client(self):
        text, client = "Dogs bark. She wrote a letter.", codecode.AsyncClient(pair().url)

        async def main():
            async with client:
                return await asyncio.gather(
                    client.parse(text, k_best=2), client.parse_text(text), client.tokenize(text), client.describe())

        one, several, tokens, description = run_async(main())
        self.assertEqual(one.trees, pair().parse(text, k_best=2, timeout=TIMEOUT).trees)
        self.assertEqual([r.tree for r in several], [r.tree for r in pair().parse_text(text, timeout=TIMEOUT)])
        self.assertEqual((tokens, description), (pair().tokenize(text, timeout=TIMEOUT), pair().describe(timeout=TIMEOUT)))
        self.assertRaisesRegex(ValueError, "closed", run_async, client.describe())

    def test_stream_next_sentence_may_wait_for_the_last_result(self):
        async def main():
            turns = asyncio.Queue()

            async def growing():
                sentence = ["a"]
                while len(sentence) <= 5:
                    yield sentence
                    sentence = [*await turns.get(), "a"]

            async with codecode.AsyncClient(pair().url) as client:
                async for result in client.parse_stream(growing()):
                    turns.put_nowait(words(result))
            return result

        self.assertEqual(len(run_async(main()).tokens), 5)

    def test_stream_leaving_the_loop_or_cancelling_frees_the_server(self):
        async def main(cancel):
            async def read():
                async for _ in client.parse_stream(itertools.repeat("Dogs bark.")):
                    self.assertFalse(await asyncio.to_thread(has_room, url))
                    if not cancel:
                        break
                    asyncio.current_task().cancel()

            async with codecode.AsyncClient(url) as client:
                with contextlib.suppress(asyncio.CancelledError):
                    await asyncio.create_task(read())
                await asyncio.to_thread(wait_until, lambda: has_room(url))

        url = narrow()
        for cancel in (False, True):
            wait_until(lambda: has_room(url))
            run_async(main(cancel))
