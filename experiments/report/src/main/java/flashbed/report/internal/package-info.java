/** Pictures of results. They are made from a result folder's files alone, never from a running replay. */
@NullMarked
package flashbed.report.internal;

import org.jspecify.annotations.NullMarked;
