/** Results as rows, and the files and tables that they are written to. */
@NullMarked
package flashbed.harness.internal.results;

import org.jspecify.annotations.NullMarked;
