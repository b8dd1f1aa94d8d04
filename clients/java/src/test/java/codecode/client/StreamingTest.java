package codecode.client;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import codecode.v1.Result;
import codecode.v1.Sentence;
import codecode.v1.SentenceStatus;
import io.grpc.Status;
import java.io.IOException;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

final class StreamingTest {
  private static Server server;
  private static ParserClient client;

  private final AtomicInteger read = new AtomicInteger();
  private final CompletableFuture<Thread> sender = new CompletableFuture<>();

  @BeforeAll
  static void start() throws IOException {
    server = new Server("v1");
    client = ParserClient.connect(server.url);
  }

  @AfterAll
  static void stop() {
    if (client != null) {
      client.close();
      server.close();
    }
  }

  @Test
  void parseStream_badSentence_costsNoOthers() {
    try (var results = client.parseStream(List.of(sentence(0, "a"), Sentence.getDefaultInstance(), sentence(2, "b")))) {
      assertEquals(
          List.of(SentenceStatus.SENTENCE_STATUS_OK, SentenceStatus.SENTENCE_STATUS_EMPTY, SentenceStatus.SENTENCE_STATUS_OK),
          results.stream().map(Result::getStatus).toList());
      assertThrows(IllegalStateException.class, results::iterator);
    }
  }

  @Test
  void parseStream_noSentences_ends() {
    try (var results = client.parseStream(List.of())) {
      assertFalse(results.iterator().hasNext());
    }
  }

  @Test
  void parseStream_endlessSourceAndIdleConsumer_stopsReadingAndResumesInOrder() throws InterruptedException {
    try (var stream = client.parseStream(endless("dog"))) {
      var results = stream.iterator();
      assertTrue(results.hasNext());
      assertTrue(readUntilStalled() <= StreamCall.SENTENCES_AHEAD);
      for (var i = 0; i < StreamCall.SENTENCES_AHEAD + 500; i++) {
        assertEquals(Integer.toString(i), results.next().getId());
      }
    }
  }

  @Test
  void parseStream_largeSentencesAndIdleConsumer_isHeldBackByTheTransport() throws InterruptedException {
    try (var stream = client.parseStream(endless("x".repeat(20_000)))) {
      assertTrue(stream.iterator().hasNext());
      assertTrue(readUntilStalled() < StreamCall.SENTENCES_AHEAD / 4, read + " sentences were read");
    }
  }

  @Test
  void parse_besideStalledAndCancelledStreams_isAnswered() throws InterruptedException {
    var large = "x".repeat(20_000);
    try (var first = client.parseStream(endless(large)); var second = client.parseStream(endless(large))) {
      assertTrue(first.iterator().hasNext() && second.iterator().hasNext());
      readUntilStalled();
      assertEquals(1, client.parse(List.of(large)).getTokensCount());
    }
    assertEquals(1, client.parse(List.of(large)).getTokensCount());
  }

  @Test
  void close_client_failsItsStreamsAndLaterCalls() {
    var own = ParserClient.connect(server.url);
    try (var stream = own.parseStream(paced(new Semaphore(0)))) {
      own.close();
      assertThrows(ParserException.class, stream.iterator()::hasNext);
      assertThrows(IllegalStateException.class, () -> own.parseStream(List.of()));
    }
  }

  @Test
  void parseStream_sourceWaitsForEachResult_isAnswered() {
    var turn = new Semaphore(1);
    try (var stream = client.parseStream(paced(turn))) {
      assertEquals(List.of("0", "1", "2"), stream.stream().peek(result -> turn.release()).limit(3).map(Result::getId).toList());
    }
  }

  @Test
  void parseStream_sourceThrows_answersWhatCameBeforeAndRethrows() {
    var failure = new IllegalStateException("the disk is gone");
    var sentences = Stream.of(0, 1).map(id -> {
      if (id == 1) {
        throw failure;
      }
      return sentence(id, "dog");
    });
    try (var stream = client.parseStream(sentences.iterator())) {
      var results = stream.iterator();
      assertEquals("0", results.next().getId());
      assertSame(failure, assertThrows(IllegalStateException.class, results::hasNext));
    }
  }

  @Test
  void close_whileTheSourceBlocks_endsTheResultsAndTheSender() throws InterruptedException {
    Iterator<Result> results;
    try (var stream = client.parseStream(paced(new Semaphore(1)))) {
      results = stream.iterator();
      results.next();
    }
    assertFalse(results.hasNext());
    sender.join().join(TimeUnit.MINUTES.toMillis(1));
    assertFalse(sender.join().isAlive());
  }

  @Test
  void hasNext_interrupted_cancelsAndKeepsTheFlag() {
    try (var stream = client.parseStream(paced(new Semaphore(0)))) {
      Thread.currentThread().interrupt();
      assertEquals(Status.Code.CANCELLED, assertThrows(ParserException.class, stream.iterator()::hasNext).code());
      assertTrue(Thread.interrupted());
    }
  }

  @Test
  void parseStream_deadlinePasses_throws() {
    try (var stream = client.withTimeout(Duration.ofMillis(100)).parseStream(paced(new Semaphore(0)))) {
      assertThrows(ParserException.DeadlineExceeded.class, stream.iterator()::hasNext);
    }
  }

  @Test
  void parseStream_serverDies_throwsUnavailable() throws IOException {
    try (var doomed = new Server("v1");
        var own = ParserClient.connect(doomed.url);
        var stream = own.parseStream(paced(new Semaphore(1)))) {
      var results = stream.iterator();
      results.next();
      doomed.kill();
      var error = assertThrows(ParserException.Unavailable.class, results::hasNext);
      assertTrue(error.getMessage().startsWith(doomed.url), error.getMessage());
    }
  }

  /** On a busy machine this may return early, which can only lower the count. */
  private int readUntilStalled() throws InterruptedException {
    int before;
    do {
      before = read.get();
      Thread.sleep(500);
    } while (read.get() != before && read.get() <= StreamCall.SENTENCES_AHEAD);
    return read.get();
  }

  private Iterator<Sentence> endless(String word) {
    return Stream.generate(() -> sentence(read.getAndIncrement(), word)).iterator();
  }

  /** Gives a sentence for each permit. */
  private Iterator<Sentence> paced(Semaphore permits) {
    return Stream.generate(() -> {
      sender.complete(Thread.currentThread());
      try {
        permits.acquire();
      } catch (InterruptedException interruption) {
        throw new IllegalStateException(interruption);
      }
      return sentence(read.getAndIncrement(), "dog");
    }).iterator();
  }

  private static Sentence sentence(int id, String word) {
    return Sentence.newBuilder().setId(Integer.toString(id)).addWords(word).build();
  }
}
