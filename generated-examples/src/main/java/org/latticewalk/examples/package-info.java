/** Walks as a user would write them. Each file can also be given to {@code latticewalk solve}. */
@NullMarked
package org.latticewalk.examples;

import org.jspecify.annotations.NullMarked;
