/** Runs replays from Java, as when a policy or a cache design is tested in JUnit. */
@NullMarked
package flashbed.harness;

import org.jspecify.annotations.NullMarked;
