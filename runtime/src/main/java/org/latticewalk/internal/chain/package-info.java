/**
 * The Markov chain of a walk: its states, weights and classes. Internal: no compatibility promise.
 */
@NullMarked
package org.latticewalk.internal.chain;

import org.jspecify.annotations.NullMarked;
