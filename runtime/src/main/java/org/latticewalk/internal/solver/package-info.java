/**
 * Solves a chain to proven accuracy. Doubles only ever propose corrections; exact integer residuals
 * decide. Internal: no compatibility promise.
 */
@NullMarked
package org.latticewalk.internal.solver;

import org.jspecify.annotations.NullMarked;
