package codecode.client;

import io.grpc.ChannelCredentials;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannelBuilder;
import io.grpc.Metadata;
import io.grpc.TlsChannelCredentials;
import io.grpc.stub.MetadataUtils;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** How a {@link ParserClient} reaches its server. A setting that cannot work throws {@link IllegalArgumentException}. */
public final class ParserClientBuilder {
  // Only what is loopback without asking a name server.
  private static final Pattern LOOPBACK = Pattern.compile("(?i)localhost|127(\\.\\d{1,3}){3}|\\[::1]");
  private static final Duration LEAST_KEEP_ALIVE = Duration.ofSeconds(10);

  private final URI url;
  private final boolean isSecure;
  private ChannelCredentials credentials;
  private String token;
  private boolean allowCleartextToken;
  private Duration keepAlive = Duration.ofSeconds(30);

  ParserClientBuilder(String url) {
    this.url = parseUrl(url);
    isSecure = "https".equalsIgnoreCase(this.url.getScheme());
    credentials = isSecure ? TlsChannelCredentials.create() : InsecureChannelCredentials.create();
  }

  /** Sends the server's bearer token with every call. White space around it, such as a file's last line end, is dropped. */
  public ParserClientBuilder token(String token) {
    var stripped = token.replace('\uFEFF', ' ').strip();
    require(stripped.matches("[!-~]+"), "A token is one line of printable ASCII, without spaces.");
    this.token = stripped;
    return this;
  }

  /** Allows the token to go to an {@code http} address beyond loopback, where others may read it. */
  public ParserClientBuilder allowCleartextToken() {
    allowCleartextToken = true;
    return this;
  }

  /**
   * Checks an {@code https} server's certificate against the authorities of a PEM file, in place of the JVM's.
   *
   * @throws UncheckedIOException if the file cannot be read
   */
  public ParserClientBuilder trustedAuthorities(Path pemFile) {
    require(isSecure, "Trusted authorities need an https address.");
    try {
      var pem = Files.readAllBytes(pemFile);
      var certificates = CertificateFactory.getInstance("X.509").generateCertificates(new ByteArrayInputStream(pem));
      require(!certificates.isEmpty(), pemFile + " holds no PEM certificates.");
      credentials = TlsChannelCredentials.newBuilder().trustManager(new ByteArrayInputStream(pem)).build();
      return this;
    } catch (CertificateException error) {
      throw new IllegalArgumentException(pemFile + " holds no PEM certificates.", error);
    } catch (IOException error) {
      throw new UncheckedIOException("Cannot read the authorities in " + pemFile + ".", error);
    }
  }

  /**
   * Pings a server that is silent for this long during a call. If it stays silent for 20 seconds more, the call fails. The
   * default is 30 seconds and the least is 10.
   */
  public ParserClientBuilder keepAlive(Duration silence) {
    require(silence.compareTo(LEAST_KEEP_ALIVE) >= 0, "The keep-alive is at least 10 seconds.");
    keepAlive = silence;
    return this;
  }

  /** Creates the client. It connects at its first call. */
  public ParserClient build() {
    var port = url.getPort() >= 0 ? url.getPort() : isSecure ? 443 : 80;
    ManagedChannelBuilder<?> channel = Grpc.newChannelBuilderForAddress(url.getHost(), port, credentials)
        .keepAliveTime(keepAlive.toSeconds(), TimeUnit.SECONDS)
        .keepAliveTimeout(20, TimeUnit.SECONDS);
    if (token != null) {
      require(isSecure || allowCleartextToken || LOOPBACK.matcher(url.getHost()).matches(),
          "The token would travel to " + url.getHost() + " in the clear. Use https, or call allowCleartextToken().");
      var headers = new Metadata();
      headers.put(Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + token);
      channel.intercept(MetadataUtils.newAttachHeadersInterceptor(headers));
    }
    return new ParserClient(new Connections(url.toString(), channel), null);
  }

  private static URI parseUrl(String text) {
    var fault = "A server's URL looks like http://HOST:PORT or https://HOST:PORT.";
    try {
      var url = new URI(text);
      require(url.getHost() != null && url.getScheme() != null && url.getScheme().matches("(?i)https?")
          && url.getUserInfo() == null && url.getPort() <= 65_535, fault);
      return url;
    } catch (URISyntaxException error) {
      throw new IllegalArgumentException(fault, error);
    }
  }

  private static void require(boolean condition, String fault) {
    if (!condition) {
      throw new IllegalArgumentException(fault);
    }
  }
}
