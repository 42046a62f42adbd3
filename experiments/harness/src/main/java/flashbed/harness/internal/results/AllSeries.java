package flashbed.harness.internal.results;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;

/** The time series of several runs, one after another, without holding more than a row of them as text. */
record AllSeries(List<RunResult> results) implements Iterable<Row> {
    @Override
    public Iterator<Row> iterator() {
        return new Iterator<>() {
            private final Iterator<RunResult> runs = results.iterator();
            private Iterator<Row> rows = Collections.emptyIterator();

            @Override
            public boolean hasNext() {
                while (!rows.hasNext() && runs.hasNext()) {
                    rows = runs.next().series().iterator();
                }
                return rows.hasNext();
            }

            @Override
            public Row next() {
                return hasNext()
                        ? rows.next()
                        : Collections.<Row>emptyIterator().next();
            }
        };
    }
}
