/** What several modules share: YAML with line numbers, writing a file whole, and the wording of messages. */
@NullMarked
package flashbed.common.internal;

import org.jspecify.annotations.NullMarked;
