/** The annotation processor. Compilers find it as a service; it has no API for programs. */
@NullMarked
package org.latticewalk.processor;

import org.jspecify.annotations.NullMarked;
