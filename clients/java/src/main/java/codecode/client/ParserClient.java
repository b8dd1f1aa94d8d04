package codecode.client;

import codecode.v1.DescribeRequest;
import codecode.v1.DescribeResponse;
import codecode.v1.ParseOptions;
import codecode.v1.ParseRequest;
import codecode.v1.ParserServiceGrpc;
import codecode.v1.Result;
import codecode.v1.Sentence;
import codecode.v1.TokenizeRequest;
import codecode.v1.TokenizedSentence;
import io.grpc.CallOptions;
import io.grpc.MethodDescriptor;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.ClientCalls;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/**
 * A client of a CoDecode server. Any number of threads may share one.
 *
 * <p>A sentence that cannot be parsed is not an error: its {@link Result#getStatus() status} says why. A call that fails as a
 * whole throws {@link ParserException}. All offsets that a client returns are indices into the {@code String} that was sent.
 */
public final class ParserClient implements AutoCloseable {
  private final Connections connections;
  // Null for no limit.
  private final Duration timeout;

  ParserClient(Connections connections, Duration timeout) {
    this.connections = connections;
    this.timeout = timeout;
  }

  /** Creates a client for a URL such as {@code http://127.0.0.1:50051}. It connects at its first call. */
  public static ParserClient connect(String url) {
    return builder(url).build();
  }

  /** Starts a client that needs a token or other settings. */
  public static ParserClientBuilder builder(String url) {
    return new ParserClientBuilder(url);
  }

  /**
   * Returns a client whose calls, and whole streams, each fail with {@link ParserException.DeadlineExceeded} after this time.
   * It shares this client's connections, so closing either closes both.
   */
  public ParserClient withTimeout(Duration timeout) {
    return new ParserClient(connections, Objects.requireNonNull(timeout, "timeout"));
  }

  /** Tokenizes a text as exactly one sentence and parses it. */
  public Result parse(String sentence) {
    return parse(Sentence.newBuilder().setText(sentence).build());
  }

  /** Parses one tokenized sentence. */
  public Result parse(List<String> words) {
    return parse(Sentence.newBuilder().addAllWords(words).build());
  }

  /** Parses one sentence, which may carry tags, constraints and options. */
  public Result parse(Sentence sentence) {
    var reply = call(ParserServiceGrpc.getParseMethod(), ParseRequest.newBuilder().addSentences(sentence).build());
    return new StringIndices(sentence.getText()).convert(reply.getResults(0));
  }

  /** Splits a text of up to a few thousand words into sentences and returns the lead's best tree for each. */
  public List<Result> parseText(String text) {
    return parseText(text, ParseOptions.getDefaultInstance());
  }

  /** Splits a text of up to a few thousand words into sentences and returns what the options ask for. */
  public List<Result> parseText(String text, ParseOptions options) {
    var reply = call(ParserServiceGrpc.getParseMethod(), ParseRequest.newBuilder().setText(text).setOptions(options).build());
    var indices = new StringIndices(text);
    return reply.getResultsList().stream().map(indices::convert).toList();
  }

  /** Parses the sentences of a collection, as {@link #parseStream(Iterator)} does. */
  public ResultStream parseStream(Iterable<Sentence> sentences) {
    return parseStream(sentences.iterator());
  }

  /**
   * Parses any number of sentences and gives one result for each, in order. Close the stream when done with it.
   *
   * @param sentences read on another thread, only as fast as results are taken, so it may be endless. If it throws, the
   *     sentences before the exception are still answered, and the exception is then rethrown.
   */
  public ResultStream parseStream(Iterator<Sentence> sentences) {
    Objects.requireNonNull(sentences, "sentences");
    return new ResultStream(StreamCall.start(connections, callOptions(), sentences));
  }

  /** Splits a text into sentences and words as the server's treebank does. */
  public List<TokenizedSentence> tokenize(String text) {
    var reply = call(ParserServiceGrpc.getTokenizeMethod(), TokenizeRequest.newBuilder().setText(text).build());
    var indices = new StringIndices(text);
    return reply.getSentencesList().stream().map(indices::convert).toList();
  }

  /** Lists the server's members and limits. It fails while a peer is missing. */
  public DescribeResponse describe() {
    return describe(DescribeRequest.getDefaultInstance());
  }

  /** Lists the server's members and limits, and its missing peers if the request allows them. */
  public DescribeResponse describe(DescribeRequest request) {
    return call(ParserServiceGrpc.getDescribeMethod(), request);
  }

  /** Closes the connections. Calls in progress fail. */
  @Override
  public void close() {
    connections.closeAll();
  }

  private <Request, Reply> Reply call(MethodDescriptor<Request, Reply> method, Request request) {
    try {
      return ClientCalls.blockingUnaryCall(connections.shared(), method, callOptions(), request);
    } catch (StatusRuntimeException error) {
      throw ParserException.of(error.getStatus(), connections.address);
    }
  }

  private CallOptions callOptions() {
    return timeout == null
        ? CallOptions.DEFAULT
        : CallOptions.DEFAULT.withDeadlineAfter(TimeUnit.NANOSECONDS.convert(timeout), TimeUnit.NANOSECONDS);
  }
}
