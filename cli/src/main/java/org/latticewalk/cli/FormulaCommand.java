package org.latticewalk.cli;

import picocli.CommandLine.Command;

/** Reserves the name of a command that is being written. */
@Command(hidden = true)
final class FormulaCommand {}
