/** Carries out a sweep's runs on Apache Spark. Planning, saving and the results stay with the driver. */
@NullMarked
package flashbed.spark.internal;

import org.jspecify.annotations.NullMarked;
