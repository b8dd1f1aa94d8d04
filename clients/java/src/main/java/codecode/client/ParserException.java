package codecode.client;

import io.grpc.Status;

/** A call failed as a whole. The nested classes are the failures that a program may want to tell apart. */
public class ParserException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Status.Code code;

  private ParserException(String summary, Status status) {
    super(summary + reasonOf(status), status.getCause());
    code = status.getCode();
  }

  /** The call's gRPC status. */
  public Status.Code code() {
    return code;
  }

  static ParserException of(Status status, String address) {
    return switch (status.getCode()) {
      case UNAVAILABLE -> new Unavailable(address + " is unavailable", status);
      case UNAUTHENTICATED -> new Unauthenticated(address + " needs its token", status);
      case DEADLINE_EXCEEDED -> new DeadlineExceeded(address + " did not finish in time", status);
      case RESOURCE_EXHAUSTED -> new LimitExceeded("The call is past a limit of " + address, status);
      default -> new ParserException("The call to " + address + " failed with " + status.getCode(), status);
    };
  }

  // The transport's own description is often just "io exception"; the innermost cause says what happened.
  private static String reasonOf(Status status) {
    var cause = status.getCause();
    while (cause != null && cause.getCause() != null) {
      cause = cause.getCause();
    }
    var reason = cause != null && cause.getMessage() != null ? cause.getMessage() : status.getDescription();
    return reason == null ? "." : ": " + reason;
  }

  /** The server cannot be reached, is not trusted, is shutting down or lacks a peer. */
  public static final class Unavailable extends ParserException {
    private static final long serialVersionUID = 1;

    private Unavailable(String summary, Status status) {
      super(summary, status);
    }
  }

  /** The token is missing or wrong. */
  public static final class Unauthenticated extends ParserException {
    private static final long serialVersionUID = 1;

    private Unauthenticated(String summary, Status status) {
      super(summary, status);
    }
  }

  /** The time given to {@link ParserClient#withTimeout} has passed. */
  public static final class DeadlineExceeded extends ParserException {
    private static final long serialVersionUID = 1;

    private DeadlineExceeded(String summary, Status status) {
      super(summary, status);
    }
  }

  /** The call is too large, or the server is too busy. The message names the limit. */
  public static final class LimitExceeded extends ParserException {
    private static final long serialVersionUID = 1;

    private LimitExceeded(String summary, Status status) {
      super(summary, status);
    }
  }
}
