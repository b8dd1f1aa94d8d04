import asyncio
import select
import sys
import unittest

import codecode
from servers import TOKEN, certificates, dead_end, guarded, pair
from support import TIMEOUT, environment, run


class ConnectionTests(unittest.TestCase):
    def setUp(self):
        self.authority = certificates() / "ca.crt"

    def test_tls_and_token_serve_both_clients(self):
        async def main(url):
            async with codecode.AsyncClient(url, token=TOKEN, tls_ca=self.authority) as client:
                streamed = [result async for result in client.parse_stream(["Dogs bark."], timeout=TIMEOUT)]
                return [*streamed, await client.parse("Dogs bark.", timeout=TIMEOUT)]

        self.assertTrue(guarded().url.startswith("https://"))
        results = [*guarded().parse_stream(["Dogs bark."], timeout=TIMEOUT), *asyncio.run(main(guarded().url))]
        self.assertEqual([result.ok for result in results], [True] * 3)

    def test_missing_or_wrong_token_is_refused(self):
        for token in (None, "wrong"):
            with codecode.Client(guarded().url, token=token, tls_ca=self.authority) as client:
                self.assertRaises(codecode.AuthenticationError, client.parse, "Dogs bark.", timeout=TIMEOUT)
                self.assertRaises(codecode.AuthenticationError, list, client.parse_stream(["Dogs bark."] * 500, timeout=TIMEOUT))

    def test_wrong_token_is_refused_on_an_asyncio_stream(self):
        async def main(url):
            async with codecode.AsyncClient(url, token="wrong", tls_ca=self.authority) as client:
                await anext(client.parse_stream(["Dogs bark."] * 500, timeout=TIMEOUT))

        self.assertRaises(codecode.AuthenticationError, asyncio.run, main(guarded().url))

    def test_certificate_of_another_authority_is_not_trusted(self):
        for authority in (None, certificates() / "other.crt"):
            with codecode.Client(guarded().url, token=TOKEN, tls_ca=authority) as client:
                self.assertRaisesRegex(codecode.UnavailableError, "(?i)handshake", client.describe, timeout=TIMEOUT)

    def test_silent_server_raises_at_the_deadline(self):
        with dead_end(listening=True) as (_, url), codecode.Client(url) as client, self.assertRaises(TimeoutError) as raised:
            client.parse("Dogs bark.", timeout=0.1)
        self.assertEqual((type(raised.exception), raised.exception.code), (codecode.DeadlineError, "DEADLINE_EXCEEDED"))

    def test_proxy_variables_do_not_capture_loopback(self):
        program = f"""
import codecode
print(codecode.Client({pair().url!r}).parse("Hi", timeout=60).ok)
print(codecode.Client({guarded().url!r}, token={TOKEN!r}, tls_ca={str(self.authority)!r}).parse("Hi", timeout=60).ok)"""
        with dead_end(listening=True) as (proxy, url):
            variables = environment(grpc_proxy=url, https_proxy=url, http_proxy=url, no_proxy="", no_grpc_proxy="")
            self.assertEqual(run(sys.executable, "-c", program, env=variables), "True\nTrue\n")
            self.assertEqual(select.select([proxy], [], [], 0)[0], [])

    def test_bad_settings_are_refused_before_any_connection(self):
        for url, settings, reason in [
            ("127.0.0.1:50051", {}, "not a server's URL"),
            ("http://127.0.0.1:50051/parse", {}, "not a server's URL"),
            ("http://me:secret@127.0.0.1:50051", {}, "no user or password"),
            ("http://127.0.0.1:50051", {"token": "secret\n"}, "printable ASCII"),
            ("http://parser.invalid", {"token": "secret"}, "in the clear"),
            ("http://127.0.0.1:50051", {"tls_ca": self.authority}, "needs an https"),
            ("https://127.0.0.1:50051", {"tls_ca": certificates() / "ca.key"}, "no PEM certificate"),
        ]:
            with self.subTest(reason), self.assertRaisesRegex(ValueError, reason) as raised:
                codecode.AsyncClient(url, **settings)
            self.assertNotIn("secret", str(raised.exception))
        allowed = codecode.AsyncClient("http://parser.invalid", token="secret", allow_cleartext_token=True)
        self.assertEqual(allowed.url, "http://parser.invalid")
