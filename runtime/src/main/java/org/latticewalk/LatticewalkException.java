package org.latticewalk;

/**
 * The one exception for input that has no answer: a faulty declaration, table or rule, a chain
 * without a single diffusion coefficient, or work past a stated limit. The message is written for
 * the person who supplied the input.
 */
public class LatticewalkException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception whose message names the cause and, where there is one, the way out. */
  public LatticewalkException(String message) {
    super(message);
  }

  /** Creates an exception that wraps a failure in user code or in a file operation. */
  public LatticewalkException(String message, Throwable cause) {
    super(message, cause);
  }
}
