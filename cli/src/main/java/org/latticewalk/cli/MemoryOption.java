package org.latticewalk.cli;

import org.jspecify.annotations.Nullable;
import org.latticewalk.walk.Walk;
import picocli.CommandLine.Option;

/** The option that gives a declared walk another memory. */
final class MemoryOption {
  @Option(
      names = "--memory",
      paramLabel = "K",
      description = "Another memory than the declared one.")
  private @Nullable Integer memory;

  Walk applyTo(Walk declared) {
    return memory == null ? declared : declared.withMemory(memory);
  }
}
