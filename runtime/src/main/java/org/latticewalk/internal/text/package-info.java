/** Reads delimited text as people and spreadsheets save it. Internal: no compatibility promise. */
@NullMarked
package org.latticewalk.internal.text;

import org.jspecify.annotations.NullMarked;
