package codecode.client;

import codecode.v1.Result;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * The results of {@link ParserClient#parseStream}, in the order of the sentences. One thread takes them, once; any thread may
 * close the stream. If the call fails, the results that arrived come first, and then a {@link ParserException}.
 */
public final class ResultStream implements Iterable<Result>, AutoCloseable {
  private final StreamCall call;
  private boolean isTaken;

  ResultStream(StreamCall call) {
    this.call = call;
  }

  /** An iterator that blocks until the next result is there. Interrupting its thread cancels the call. */
  @Override
  public Iterator<Result> iterator() {
    if (isTaken) {
      throw new IllegalStateException("The results of a stream can be taken only once.");
    }
    isTaken = true;
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return call.awaitResult();
      }

      @Override
      public Result next() {
        var result = call.take();
        if (result == null) {
          throw new NoSuchElementException();
        }
        return result;
      }
    };
  }

  /** The results as a lazy stream. Closing it closes this one. */
  public Stream<Result> stream() {
    var results = Spliterators.spliteratorUnknownSize(iterator(), Spliterator.ORDERED | Spliterator.NONNULL);
    return StreamSupport.stream(results, false).onClose(this::close);
  }

  /** Cancels the call unless it is over, and interrupts the thread that reads the sentences. No results follow. */
  @Override
  public void close() {
    call.cancel();
  }
}
