/** Random walks on real bonds, without the reduction. Internal: no compatibility promise. */
@NullMarked
package org.latticewalk.internal.simulation;

import org.jspecify.annotations.NullMarked;
