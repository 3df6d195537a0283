/**
 * Counts the steps of measured tracks, and fits walks to them. Internal: no compatibility promise.
 */
@NullMarked
package org.latticewalk.internal.fit;

import org.jspecify.annotations.NullMarked;
