package org.latticewalk.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** One run of the command line, in this process. */
record Run(int status, String out, String err) {
  static Run of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(err),
            Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    return new Run(status, out.toString(), err.toString());
  }

  static Path file(Path folder, String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  /** The output of a run that must have succeeded. */
  String answer() {
    assertEquals(0, status, err);
    return out;
  }

  JsonObject json() {
    return JsonParser.parseString(answer()).getAsJsonObject();
  }

  /** Asserts exit 2, no output, and a plain message that holds all these words. */
  void assertRefusal(String... words) {
    assertEquals(2, status, out + err);
    assertEquals("", out);
    assertFalse(err.contains("\tat "), err);
    for (String word : words) {
      assertTrue(err.contains(word), () -> "no \"" + word + "\" in: " + err);
    }
  }
}
