/**
 * Walks and the questions that they answer. Generated classes extend {@link
 * org.latticewalk.walk.Walk}; {@link org.latticewalk.walk.Walk#on} makes a walk whose lattice or
 * memory is chosen at run time.
 */
@NullMarked
package org.latticewalk.walk;

import org.jspecify.annotations.NullMarked;
