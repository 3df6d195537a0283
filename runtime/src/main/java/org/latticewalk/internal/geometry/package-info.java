/**
 * Exact lattice geometry, from a declaration's text to its step graph. The processor and the
 * runtime share it, so it never touches Apfloat. Internal: no compatibility promise.
 */
@NullMarked
package org.latticewalk.internal.geometry;

import org.jspecify.annotations.NullMarked;
