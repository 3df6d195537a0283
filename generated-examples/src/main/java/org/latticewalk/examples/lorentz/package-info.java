/** The periodic Lorentz gas, whose hops between traps form a walk on the honeycomb. */
@NullMarked
package org.latticewalk.examples.lorentz;

import org.jspecify.annotations.NullMarked;
