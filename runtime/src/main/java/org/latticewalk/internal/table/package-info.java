/** Tables of probabilities or weights, from text to a rule. Internal: no compatibility promise. */
@NullMarked
package org.latticewalk.internal.table;

import org.jspecify.annotations.NullMarked;
