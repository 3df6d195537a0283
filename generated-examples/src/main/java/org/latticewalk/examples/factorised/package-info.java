/** The short method of Gilbert and Sanders for two-step walks with complete left-right symmetry. */
@NullMarked
package org.latticewalk.examples.factorised;

import org.jspecify.annotations.NullMarked;
