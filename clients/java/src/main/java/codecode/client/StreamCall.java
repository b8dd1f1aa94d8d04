package codecode.client;

import codecode.v1.ParseStreamRequest;
import codecode.v1.ParseStreamResponse;
import codecode.v1.ParserServiceGrpc;
import codecode.v1.Result;
import codecode.v1.Sentence;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Status;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.Objects;
import java.util.Queue;

/**
 * One ParseStream call with flow control both ways: a sentence is read only when the transport has room for it, and a result
 * is asked of the transport only when the consumer has. This object's monitor guards the call and all state, and is never
 * held while the user's iterator runs.
 */
final class StreamCall extends ClientCall.Listener<ParseStreamResponse> {
  /** More than a server reads ahead, so that this limit does not starve it. */
  static final int SENTENCES_AHEAD = 8192;
  private static final int RESULTS_AHEAD = 64;

  private final ClientCall<ParseStreamRequest, ParseStreamResponse> call;
  private final Runnable disconnect;
  private final String address;
  private final Thread sender;
  // The text of each sentence whose result has not been taken, for converting its offsets.
  private final Queue<String> texts = new ArrayDeque<>();
  private final Queue<Result> results = new ArrayDeque<>();
  private Throwable sourceFailure;
  private boolean isAllSent;
  // Null while the call runs.
  private Status end;
  private boolean isCancelled;

  private StreamCall(Connections connections, CallOptions options, Iterator<Sentence> sentences) {
    ManagedChannel channel = connections.open();
    call = channel.newCall(ParserServiceGrpc.getParseStreamMethod(), options);
    disconnect = () -> connections.close(channel);
    address = connections.address;
    sender = new Thread(() -> send(sentences), "codecode-sender");
    sender.setDaemon(true);
  }

  static StreamCall start(Connections connections, CallOptions options, Iterator<Sentence> sentences) {
    var stream = new StreamCall(connections, options, sentences);
    stream.call.start(stream, new Metadata());
    stream.call.request(RESULTS_AHEAD);
    stream.sender.start();
    return stream;
  }

  /** Waits for a result and returns true, or for the end and returns false or throws what caused it. */
  synchronized boolean awaitResult() {
    try {
      while (results.isEmpty() && isRunning()) {
        wait();
      }
    } catch (InterruptedException interruption) {
      cancel();
      Thread.currentThread().interrupt();
      throw ParserException.of(Status.CANCELLED.withDescription("the thread was interrupted").withCause(interruption), address);
    }
    if (results.isEmpty() && !isCancelled) {
      throwAnyFailure();
    }
    return !results.isEmpty();
  }

  /** The next result, or null after the last. */
  synchronized Result take() {
    if (!awaitResult()) {
      return null;
    }
    call.request(1);
    if (texts.size() == SENTENCES_AHEAD) {
      notifyAll();
    }
    return new StringIndices(texts.remove()).convert(results.remove());
  }

  synchronized void cancel() {
    if (isRunning()) {
      call.cancel("The stream was closed.", null);
    }
    isCancelled = true;
    results.clear();
    sender.interrupt();
    notifyAll();
  }

  @Override
  public synchronized void onReady() {
    notifyAll();
  }

  @Override
  public synchronized void onMessage(ParseStreamResponse response) {
    if (!isCancelled) {
      results.add(response.getResult());
      notifyAll();
    }
  }

  @Override
  public synchronized void onClose(Status status, Metadata trailers) {
    end = status;
    disconnect.run();
    notifyAll();
  }

  private boolean isRunning() {
    return end == null && !isCancelled;
  }

  private void throwAnyFailure() {
    if (!end.isOk()) {
      throw ParserException.of(end, address);
    } else if (!isAllSent || !texts.isEmpty()) {
      throw ParserException.of(Status.INTERNAL.withDescription("it ended before every sentence was answered"), address);
    } else if (sourceFailure instanceof RuntimeException failure) {
      throw failure;
    } else if (sourceFailure instanceof Error failure) {
      throw failure;
    } else if (sourceFailure != null) {
      throw new IllegalStateException("The sentences could not be read.", sourceFailure);
    }
  }

  private void send(Iterator<Sentence> sentences) {
    try {
      while (awaitRoom() && sentences.hasNext()) {
        send(Objects.requireNonNull(sentences.next(), "A sentence is null."));
      }
      finishSending(null);
    } catch (Throwable failure) {
      // Whatever ends this thread must reach the consumer, who would otherwise wait for ever.
      finishSending(failure);
    }
  }

  private synchronized boolean awaitRoom() throws InterruptedException {
    while (isRunning() && (texts.size() == SENTENCES_AHEAD || !call.isReady())) {
      wait();
    }
    return isRunning();
  }

  private synchronized void send(Sentence sentence) {
    if (isRunning()) {
      texts.add(sentence.getText());
      call.sendMessage(ParseStreamRequest.newBuilder().setSentence(sentence).build());
    }
  }

  private synchronized void finishSending(Throwable failure) {
    if (isRunning()) {
      sourceFailure = failure;
      isAllSent = true;
      call.halfClose();
    }
  }
}
