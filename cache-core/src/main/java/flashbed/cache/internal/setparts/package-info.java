/** What caches with sets share: the entries of a set, its stored form, its replacement, and the index of a log in front. */
@NullMarked
package flashbed.cache.internal.setparts;

import org.jspecify.annotations.NullMarked;
