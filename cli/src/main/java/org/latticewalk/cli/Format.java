package org.latticewalk.cli;

import java.util.Locale;

/** The forms in which results are printed. */
enum Format {
  TEXT,
  JSON,
  CSV;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
