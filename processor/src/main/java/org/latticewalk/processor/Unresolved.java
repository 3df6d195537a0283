package org.latticewalk.processor;

/** Something in a declaration does not exist yet; another processor may still generate it. */
final class Unresolved extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Unresolved(String what) {
    super(what, null, false, false);
  }
}
