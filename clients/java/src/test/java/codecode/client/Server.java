package codecode.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A real server process on a free loopback port. The executable is $CODECODE or that of the last 'dotnet build'. */
final class Server implements AutoCloseable {
  static final Path CHECKOUT = Path.of(System.getProperty("checkout"));

  private final Process process;
  final String url;

  /** Serves one of the two fixture models. */
  Server(String model, String... options) throws IOException {
    this(CHECKOUT.resolve("tests/CoDecode.Members.Tests/Fixtures/" + model + ".model"), options);
  }

  Server(Path model, String... options) throws IOException {
    var command = new ArrayList<>(List.of(executable(), "serve", "--listen", "127.0.0.1:0", "--threads", "1", "--model"));
    command.add(model.toString());
    command.addAll(List.of(options));
    var log = Files.createTempFile("codecode-server", ".log");
    log.toFile().deleteOnExit();
    process = new ProcessBuilder(command).redirectError(log.toFile()).start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    url = CompletableFuture.supplyAsync(this::firstLine).orTimeout(2, TimeUnit.MINUTES).join();
    assertNotNull(url, Files.readString(log));
  }

  static String executable() {
    var executable = System.getenv("CODECODE");
    if (executable == null) {
      executable = CHECKOUT.resolve("artifacts/bin/CoDecode.Cli/debug/codecode").toString();
      assumeTrue(Files.exists(Path.of(executable)), "There is no server: run 'dotnet build' or set CODECODE.");
    }
    return executable;
  }

  /** Runs a tool in a folder. Its arguments are separated by spaces. */
  static void run(Path folder, String command) throws IOException, InterruptedException {
    run(folder, List.of(command.split(" ")));
  }

  static void run(Path folder, List<String> command) throws IOException, InterruptedException {
    var tool = new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    var output = new String(tool.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, tool.waitFor(), output);
  }

  void kill() {
    process.destroyForcibly().onExit().orTimeout(1, TimeUnit.MINUTES).join();
  }

  @Override
  public void close() {
    kill();
  }

  private String firstLine() {
    try {
      return process.inputReader(UTF_8).readLine();
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
  }
}
