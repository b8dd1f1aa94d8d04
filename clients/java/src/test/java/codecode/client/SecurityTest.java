package codecode.client;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import codecode.v1.Sentence;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class SecurityTest {
  private static final String TOKEN = "a-token-for-this-test-alone";
  private static final List<Sentence> ONE_SENTENCE = List.of(Sentence.newBuilder().setText("Dogs bark.").build());

  @TempDir static Path folder;
  private static Server server;

  @BeforeAll
  static void start() throws IOException, InterruptedException {
    Files.writeString(folder.resolve("token"), TOKEN + "\n");
    server = serverFor("127.0.0.1");
  }

  @AfterAll
  static void stop() {
    if (server != null) {
      server.close();
    }
  }

  @Test
  void calls_withAuthorityAndTokenFile_succeed() throws IOException {
    try (var client = trusting(server, "127.0.0.1").token(Files.readString(folder.resolve("token"))).build();
        var results = client.parseStream(ONE_SENTENCE)) {
      assertEquals(Results.bestTree(client.parse("Dogs bark.")), Results.bestTree(results.iterator().next()));
    }
  }

  @Test
  void calls_wrongOrNoToken_areUnauthenticated() {
    try (var wrong = trusting(server, "127.0.0.1").token("not-the-token").build();
        var none = trusting(server, "127.0.0.1").build();
        var results = none.parseStream(ONE_SENTENCE)) {
      assertFalse(assertThrows(ParserException.Unauthenticated.class, wrong::describe).getMessage().contains("not-the-token"));
      assertThrows(ParserException.Unauthenticated.class, results.iterator()::hasNext);
    }
  }

  @Test
  void call_unknownAuthority_saysSo() {
    try (var client = ParserClient.builder(server.url).token(TOKEN).build()) {
      var error = assertThrows(ParserException.Unavailable.class, client::describe);
      assertTrue(error.getMessage().contains("certification path"), error.getMessage());
    }
  }

  @Test
  void call_certificateOfAnotherHost_isRefused() throws IOException, InterruptedException {
    try (var other = serverFor("127.0.0.2"); var client = trusting(other, "127.0.0.2").token(TOKEN).build()) {
      var error = assertThrows(ParserException.Unavailable.class, client::describe);
      assertTrue(error.getMessage().contains("subject alternative names"), error.getMessage());
    }
  }

  // Building a client opens no connection.
  @Test
  void build_cleartextTokenBeyondLoopback_needsPermission() {
    var builder = ParserClient.builder("http://127.0.0.1.invalid:50051").token(TOKEN);
    assertThrows(IllegalArgumentException.class, builder::build);
    builder.allowCleartextToken().build().close();
    ParserClient.builder("http://[::1]:50051").token(TOKEN).build().close();
  }

  @Test
  void builder_badSetting_isRefusedAtOnce() {
    for (var url : List.of("", "localhost:50051", "127.0.0.1:50051", "ftp://localhost", "http://localhost:70000")) {
      assertThrows(IllegalArgumentException.class, () -> ParserClient.builder(url), url);
    }
    var builder = ParserClient.builder(server.url);
    assertThrows(IllegalArgumentException.class, () -> builder.token("two\nlines"));
    assertThrows(IllegalArgumentException.class, () -> builder.keepAlive(Duration.ofSeconds(1)));
    assertThrows(IllegalArgumentException.class, () -> builder.trustedAuthorities(folder.resolve("token")));
    assertThrows(UncheckedIOException.class, () -> builder.trustedAuthorities(folder.resolve("missing")));
    var cleartext = ParserClient.builder(server.url.replace("https", "http"));
    assertThrows(IllegalArgumentException.class, () -> cleartext.trustedAuthorities(folder.resolve("127.0.0.1.crt")));
  }

  private static Server serverFor(String host) throws IOException, InterruptedException {
    Server.run(folder, "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=member"
        + " -addext subjectAltName=IP:" + host + " -keyout " + host + ".key -out " + host + ".crt");
    return new Server("v1", "--tls-cert", folder.resolve(host + ".crt").toString(),
        "--tls-key", folder.resolve(host + ".key").toString(), "--token-file", folder.resolve("token").toString());
  }

  private static ParserClientBuilder trusting(Server target, String host) {
    return ParserClient.builder(target.url).trustedAuthorities(folder.resolve(host + ".crt"));
  }
}
