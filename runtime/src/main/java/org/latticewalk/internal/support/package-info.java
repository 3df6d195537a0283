/**
 * Limits, threading and wording that every other package uses. Internal: no compatibility promise.
 */
@NullMarked
package org.latticewalk.internal.support;

import org.jspecify.annotations.NullMarked;
