/** Estimates from samples of a walk. Internal: no compatibility promise. */
@NullMarked
package org.latticewalk.internal.statistics;

import org.jspecify.annotations.NullMarked;
