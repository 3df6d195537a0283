/** What generated classes implement. It stays compatible, but programs have no need to call it. */
@NullMarked
package org.latticewalk.spi;

import org.jspecify.annotations.NullMarked;
