package dev.variscope.documents;

/**
 * An answer does not fit the format that it is to be written in. The message is meant for the user.
 */
public final class DocumentException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  DocumentException(String message) {
    super(message);
  }
}
