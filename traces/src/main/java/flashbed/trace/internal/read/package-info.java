/** From stored bytes to rows and records: decompression, text encodings, fields, headers and format detection. */
@NullMarked
package flashbed.trace.internal.read;

import org.jspecify.annotations.NullMarked;
