package flashbed.trace.internal.format;

import flashbed.trace.RequestSink;
import flashbed.trace.Row;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Tencent's cloud block storage traces (Zhang et al., ATC 2020). Sizes are sectors, and offsets sectors or bytes. */
public final class Tencent extends SampledFormat {
    private static final long MIN_UNIX_SECONDS = 1_000_000_000;
    private static final int MIN_OFFSETS_TO_JUDGE = 2;

    public Tencent() {
        super("tencent", "Tencent CBS blocks: time,offset,size,type,volume");
    }

    /** SNIA's copy has offsets in sectors, of which few are multiples of 512. cacheMon's has them in bytes. */
    @Override
    public Decoder decoder(List<String> header, List<Row> firstRows, Map<String, String> settings) {
        long[] offsets = numbers(firstRows, 1);
        boolean round = Arrays.stream(offsets).allMatch(offset -> offset % 512 == 0)
                && Arrays.stream(offsets).anyMatch(offset -> offset > 0);
        boolean bytes = round
                && Arrays.stream(offsets)
                                .filter(offset -> offset > 0)
                                .distinct()
                                .count()
                        >= MIN_OFFSETS_TO_JUDGE
                && Arrays.stream(numbers(firstRows, 2)).anyMatch(sectors -> sectors % 512 != 0);
        String codes = "0=get,1=set";
        ColumnDecoder decoder = new ColumnLayout(
                        name(),
                        "",
                        ColumnLayout.Found.IN_ORDER,
                        "time " + (bytes ? "offset" : "offset:sector") + " size:sectors type volume",
                        new ColumnDecoder.Units(codes, RequestSink.SECOND_NS, RequestSink.SECOND_NS))
                .decoder(header, firstRows, settings);
        if (round) {
            decoder.notice(
                    "The first offsets are all multiples of 512, and were read as " + (bytes ? "bytes" : "sectors")
                            + ". If they are " + (bytes ? "sectors" : "bytes") + ", give --columns time=1,"
                            + (bytes ? "sector" : "offset")
                            + "=2,sectors=3,op=4,volume=5 --op-codes " + codes + ".");
        }
        return decoder;
    }

    /** Five numbers could be many things, unless the first is a date and the third the length of a request. */
    @Override
    public boolean recognizes(Row row) {
        return row.timeNs(0, RequestSink.SECOND_NS) / RequestSink.SECOND_NS >= MIN_UNIX_SECONDS
                && row.number(2) <= 1 << 16;
    }
}
