import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import codecode.client.ParserClient;
import codecode.client.ParserException;
import codecode.v1.Result;
import codecode.v1.Sentence;
import codecode.v1.SentenceStatus;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Streams a file of tokenized sentences, one a line, through a server and prints a tree for each. */
public final class ParseFile {
  private static final Pattern WORD = Pattern.compile("[^\\p{javaWhitespace}\\uFEFF]+");

  private ParseFile() {}

  public static void main(String[] arguments) {
    if (arguments.length != 2) {
      exit(2, "usage: ParseFile URL FILE");
    }
    try {
      parse(arguments[0], arguments[1]);
    } catch (UncheckedIOException error) {
      var cause = error.getCause();
      exit(1, arguments[1] + ": " + (cause instanceof CharacterCodingException ? "save it as UTF-8" : cause.getMessage()));
    } catch (IOException | ParserException | IllegalArgumentException error) {
      exit(1, error.getMessage());
    }
  }

  private static void parse(String url, String file) throws IOException {
    try (var client = ParserClient.connect(url);
        var input = open(file);
        var output = new BufferedWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8));
        var results = client.parseStream(input.lines().map(ParseFile::sentence).iterator())) {
      var line = 0;
      for (Result result : results) {
        line++;
        if (result.getStatus() != SentenceStatus.SENTENCE_STATUS_OK) {
          System.err.println(file + ":" + line + ": " + result.getMessage());
        }
        output.write(result.getMembersCount() > 0 ? result.getMembers(0).getTrees(0).getBrackets() : "");
        output.write('\n');
      }
    }
  }

  private static Sentence sentence(String line) {
    return Sentence.newBuilder().addAllWords(WORD.matcher(line).results().map(MatchResult::group).toList()).build();
  }

  /** Reads UTF-8, or UTF-16 after a byte-order mark, whose bytes never occur in UTF-8. */
  private static BufferedReader open(String file) throws IOException {
    var bytes = new BufferedInputStream(new FileInputStream(file));
    bytes.mark(1);
    var charset = bytes.read() >= 0xFE ? UTF_16 : UTF_8;
    bytes.reset();
    return new BufferedReader(new InputStreamReader(bytes, charset.newDecoder()));
  }

  private static void exit(int status, String message) {
    System.err.println(message);
    System.exit(status);
  }
}
