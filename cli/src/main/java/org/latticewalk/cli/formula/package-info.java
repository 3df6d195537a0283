/** Derives a table's results as rational functions of its parameters, in exact algebra. */
@NullMarked
package org.latticewalk.cli.formula;

import org.jspecify.annotations.NullMarked;
