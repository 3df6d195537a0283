/**
 * The walks of Gilbert and Sanders: no memory, one step and two steps on each of four lattices.
 * Those with memory take a table.
 */
@NullMarked
package org.latticewalk.examples.paper;

import org.jspecify.annotations.NullMarked;
