package codecode.client;

import codecode.v1.Result;

/** A tree was asked of a sentence that has none. */
public final class SentenceException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Result result;

  SentenceException(Result result) {
    super((result.getId().isEmpty() ? "The sentence" : "Sentence " + result.getId()) + " has no tree ("
        + result.getStatus().name().replace("SENTENCE_STATUS_", "") + "): " + result.getMessage());
    this.result = result;
  }

  /** The sentence's result, with its status. */
  public Result result() {
    return result;
  }
}
