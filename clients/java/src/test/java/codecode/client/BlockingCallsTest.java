package codecode.client;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import codecode.v1.ParseOptions;
import codecode.v1.Sentence;
import codecode.v1.SentenceStatus;
import codecode.v1.Token;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

final class BlockingCallsTest {
  private static final String ASTRAL = "The \uD835\uDD38 dog saw \uD83D\uDE00 today. The \uD835\uDD39\uD835\uDD39 cat left.";

  private static Server peer;
  private static Server lead;
  private static ParserClient client;

  @BeforeAll
  static void start() throws IOException {
    peer = new Server("v1-peer");
    lead = new Server("v1", "--peer", peer.url, "--peer-timeout", "120", "--max-message-bytes", "100000");
    client = ParserClient.connect(lead.url);
  }

  @AfterAll
  static void stop() {
    if (client != null) {
      client.close();
      lead.close();
      peer.close();
    }
  }

  @Test
  void parse_wordsOrText_giveTheSameTree() {
    var tree = Results.bestTree(client.parse(List.of("The", "dog", "barks", ".")));
    assertEquals(4, tree.getNodes(0).getEnd());
    assertEquals(tree, Results.bestTree(client.parse("The dog barks.")));
  }

  @Test
  void bestTree_namedMember_isThatMembersIfAskedFor() {
    var name = client.describe().getMembers(1).getName();
    var all = client.parseText("The dog barks.", ParseOptions.newBuilder().setAllMembers(true).build()).get(0);
    assertEquals(all.getMembers(1).getTrees(0), Results.bestTree(all, name));
    assertThrows(IllegalArgumentException.class, () -> Results.bestTree(client.parse("The dog barks."), name));
  }

  @Test
  void bestTree_sentenceWithoutTree_throwsWithItsStatus() {
    var tooLong = client.parse(Collections.nCopies(301, "dog"));
    var error = assertThrows(SentenceException.class, () -> Results.bestTree(tooLong));
    assertEquals(SentenceStatus.SENTENCE_STATUS_TOO_LONG, error.result().getStatus());
    assertTrue(error.getMessage().contains("300"), error.getMessage());
    assertThrows(SentenceException.class, () -> Results.bestTree(client.parse("")));
  }

  @Test
  void offsets_beyondTheBasicPlane_indexTheString() {
    assertIndexed(client.parse(ASTRAL).getTokensList());
    assertIndexed(client.parseText(ASTRAL).stream().flatMap(result -> result.getTokensList().stream()).toList());
    assertIndexed(client.tokenize(ASTRAL).stream().flatMap(sentence -> sentence.getTokensList().stream()).toList());
    var sentences = List.of(Sentence.newBuilder().addWords(ASTRAL).build(), Sentence.newBuilder().setText(ASTRAL).build());
    try (var stream = client.parseStream(sentences)) {
      var results = stream.stream().toList();
      assertFalse(results.get(0).getTokensList().stream().anyMatch(Token::hasOffsets));
      assertIndexed(results.get(1).getTokensList());
    }
  }

  @Test
  void withTimeout_passed_failsOnlyThatClientsCalls() {
    assertThrows(ParserException.DeadlineExceeded.class, () -> client.withTimeout(Duration.ZERO).parse("Dogs bark."));
    assertEquals(3, client.parse("Dogs bark.").getTokensCount());
    assertEquals(3, client.withTimeout(Duration.ofDays(1_000_000)).parse("Dogs bark.").getTokensCount());
  }

  @Test
  void parseText_pastTheMessageLimit_namesTheLimit() {
    var error = assertThrows(ParserException.LimitExceeded.class, () -> client.parseText("Dogs bark. ".repeat(10_000)));
    assertTrue(error.getMessage().contains("--max-message-bytes"), error.getMessage());
  }

  private static void assertIndexed(List<Token> tokens) {
    assertEquals(ASTRAL.length(), tokens.get(tokens.size() - 1).getOffsets().getEnd());
    for (var token : tokens) {
      assertEquals(token.getWord(), ASTRAL.substring(token.getOffsets().getStart(), token.getOffsets().getEnd()));
    }
  }
}
