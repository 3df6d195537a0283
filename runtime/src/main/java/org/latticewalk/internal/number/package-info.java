/**
 * Exact numbers, intervals and the expressions that spell them. Internal: no compatibility promise.
 */
@NullMarked
package org.latticewalk.internal.number;

import org.jspecify.annotations.NullMarked;
