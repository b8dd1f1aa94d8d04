"""Foreign members as peers of the real executable."""
import contextlib
import gzip
import shlex
import shutil
import subprocess
import sys
import unittest
from concurrent.futures import ThreadPoolExecutor

from codecode.member import Member
from samples import blocks, run_blocks
from support import CODECODE, PACKAGE, SAMPLES, TIMEOUT, environment, model, run, scratch, serve

PAGE = "docs/foreign-members.md"
PAGE_ADDRESS, ANY_PORT = "127.0.0.1:50052", "127.0.0.1:0"
SENTENCE = "The farmer opened the old gate ."
DEEP_TREE = "(ROOT (S (NP (DT The) (NN farmer)) (VP (VBD opened) (NP (DT the) (JJ old) (NN gate))) (. .)))"


def codecode(*arguments, **options):
    return subprocess.run([CODECODE, *arguments], capture_output=True, encoding="utf-8", timeout=TIMEOUT, **options)


def parse(lead, text, *flags):
    return run(CODECODE, "parse", "--server", lead.url, "--require-peers", *flags, input=text).splitlines()


def words_of(treebank):
    return run(CODECODE, "convert", "--output", "tokens", treebank).splitlines()


class ProcessTests(unittest.TestCase):
    @contextlib.contextmanager
    def python(self, *arguments):
        """Yields the URL of a program that serves a member, which must then stop cleanly on SIGTERM."""
        with subprocess.Popen([sys.executable, *arguments], cwd=SAMPLES, env=environment(), text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process, ThreadPoolExecutor() as pool:
            try:
                yield pool.submit(process.stdout.readline).result(TIMEOUT).strip()
                process.terminate()
                self.assertEqual(0, process.wait(TIMEOUT))
            finally:
                process.kill()

    def sample(self, index):
        return self.python("-c", blocks(PAGE, "python")[index][1].replace(PAGE_ADDRESS, ANY_PORT))

    def test_the_pages_nltk_parser_is_tuned_for_and_served(self):
        folder, trees = scratch(), (SAMPLES / "flat.mrg").read_text().splitlines(keepends=True)
        (folder / "train.mrg").write_text("".join(trees[:24]))
        (folder / "dev.mrg").write_text("".join(trees[24:36]))
        shutil.copy(model("flat"), folder / "flat.model")
        (_, tune), (_, lead) = blocks(PAGE, "sh")
        with self.sample(0) as url:
            tune, lead = (shlex.split(line.replace(f"http://{PAGE_ADDRESS}", url)) for line in (tune, lead))
            tuned = codecode(*tune[1:], "--size", "small", "--epochs", "3", "--peer-timeout", str(TIMEOUT), cwd=folder)
            self.assertEqual(0, tuned.returncode, tuned.stderr)
            self.assertIn("Parsing the treebank with 'pcfg', then training a translator", tuned.stderr)
            with serve(*(folder / flag if flag.startswith("flat.") else flag for flag in lead[2:])) as server:
                self.assertEqual([DEEP_TREE], parse(server, SENTENCE, "--member", "pcfg"))
                unknown = codecode("parse", "--server", server.url, "--member", "pcfg", "--output", "json", input="Zebras yawn")
                self.assertIn('"unparsable"', unknown.stdout)
                self.assertIn("Zebras", parse(server, "Zebras yawn")[0])

    def test_the_pages_members_share_a_roster_with_a_native_follower(self):
        with self.sample(0) as pcfg, self.sample(1) as rules, serve("--model", model("deep")) as deep:
            with serve("--model", model("flat"), "--peer", pcfg, "--peer", deep.url, "--peer", rules) as lead:
                trees = parse(lead, SENTENCE, "--member", "all")
        self.assertEqual(4, len(trees := "\t".join(trees).strip().split("\t")))
        self.assertIn(DEEP_TREE, trees[1])
        self.assertIn("(ROOT (S (NP (X The) (X farmer)) (X opened) (NP (X the) (X old)) (X gate) (X .)))", trees[3])

    def test_the_pages_background_server_starts_and_stops(self):
        self.assertRegex(run_blocks(blocks(PAGE, "python")[2:], SAMPLES)[0], r"^http://127.0.0.1:\d+\n$")

    def test_a_translator_learns_from_a_peer_that_knows_the_answers(self):
        folder, trees = scratch(), (SAMPLES / "flat.mrg").read_text().splitlines(keepends=True)
        (folder / "few.mrg").write_text("".join(trees[:10]))
        (folder / "train.mrg").write_text("".join(trees[:120]))
        (folder / "dev.mrg").write_text("".join(trees[120:]))
        run(CODECODE, "train", "--treebank", "few.mrg", "--size", "small", "--epochs", "12", "--out", "weak.model", cwd=folder)
        renamed = [tree.replace("(", "(Z").replace("(ZROOT", "(ROOT") for tree in trees]
        known = dict(list(zip(words_of(SAMPLES / "flat.mrg"), renamed))[:-2])
        with Member.from_trees(lambda words: known.get(" ".join(words)), name="m", treebank=renamed).start(ANY_PORT) as peer:
            tuned = codecode("tune", "--model", "weak.model", "--peer", peer.url, "--treebank", "train.mrg", "--dev", "dev.mrg",
                             "--functions", "learned", "--size", "small", "--epochs", "30", "--out", "weak.profile", cwd=folder)
        self.assertIn("'m' has no parse for 2 of the dev set's 50 sentences", tuned.stderr)
        self.assertIn("'m' was trained on about 100% of the dev sentences", tuned.stderr)
        alone, together = (float(line.split()[3]) for line in tuned.stdout.splitlines()[-2:])
        self.assertGreater(together, alone + 5)

    def test_back_pointers_steer_constituent_set(self):
        spans = {(0, 7, "Z"): 0.9}
        with Member.from_spans(lambda words: spans, name="m", labels=["Z"]).start(ANY_PORT) as peer:
            with serve("--model", model("deep"), "--peer", peer.url, "--weight", "1000") as lead:
                unopposed = parse(lead, SENTENCE)
                spans[1, 4, "Z"] = 0.9
                self.assertNotEqual(unopposed, parse(lead, SENTENCE))
        self.assertEqual(run(CODECODE, "parse", "--model", model("deep"), input=SENTENCE).splitlines(), unopposed)

    def test_listed_sentences_get_advice_and_the_others_parse_as_alone(self):
        lists, other = scratch() / "lists.gz", "We think that the bridge was repaired ."
        odd = "(S (DT The) (NN farmer) (VBD opened) (DT the) (JJ old) (NN gate) (. .))"
        lists.write_bytes(gzip.compress(f"-1.5\t( {odd} )\n-90\t{DEEP_TREE}\n\n-Infinity\t(())\n\n".encode()))
        example = PACKAGE / "examples/serve_nbest.py"
        with self.python(example, lists, "--treebank", "deep.mrg", "--listen", ANY_PORT) as url:
            with serve("--model", model("deep"), "--peer", url, "--weight", "50") as lead:
                trees = parse(lead, f"{SENTENCE}\n{other}\n")
        self.assertEqual(["(S"], [label for label in trees[0].split() if label in ("(S", "(NP", "(VP")])
        self.assertEqual(run(CODECODE, "parse", "--model", model("deep"), input=other).strip(), trees[1])

    def test_a_lead_gets_in_with_its_certificate_and_token(self):
        folder = scratch()
        cert, key, token = folder / "tls.crt", folder / "tls.key", folder / "token"
        run("openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes", "-subj", "/CN=member",
            "-addext", "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", cert)
        token.write_text("sesame\n")
        member = Member.from_spans(lambda words: None, name="m", labels=["S"])
        with member.start(ANY_PORT, tls_cert=cert, tls_key=key, tls_ca=cert, token="sesame") as peer:
            tune = ["tune", "--model", model("flat"), "--peer", peer.url, "--dev", SAMPLES / "flat.mrg", "--tls-ca", cert,
                    "--token-file", token, "--treebank", SAMPLES / "flat.mrg", "--out", folder / "profile"]
            self.assertEqual(1, codecode(*tune).returncode)
            self.assertIn("m does not help", run(CODECODE, *tune, "--tls-cert", cert, "--tls-key", key))
