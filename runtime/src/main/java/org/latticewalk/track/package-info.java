/** From measured tracks to walks and their D. Start at {@link org.latticewalk.track.Fit#on}. */
@NullMarked
package org.latticewalk.track;

import org.jspecify.annotations.NullMarked;
