/** The over-provisioning policies that come with flashbed. Each uses only what a plug-in can. */
@NullMarked
package flashbed.cache.internal.ops;

import org.jspecify.annotations.NullMarked;
