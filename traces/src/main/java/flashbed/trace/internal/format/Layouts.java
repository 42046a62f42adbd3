package flashbed.trace.internal.format;

import static flashbed.trace.RequestSink.MICROSECOND_NS;
import static flashbed.trace.RequestSink.MILLISECOND_NS;
import static flashbed.trace.RequestSink.SECOND_NS;

import flashbed.trace.TraceFormat;
import flashbed.trace.internal.format.ColumnDecoder.Units;
import flashbed.trace.internal.format.ColumnLayout.Found;
import java.util.List;

/** The table of formats that are only columns and units. */
public final class Layouts {
    private static final String R_W = "R=get,W=set";

    private Layouts() {}

    public static List<TraceFormat> all() {
        return List.of(
                new ColumnLayout(
                        "spc",
                        "SPC and UMass blocks",
                        Found.IN_ORDER_FIRST,
                        "asu lba size op time",
                        new Units(R_W, SECOND_NS, MICROSECOND_NS)),
                new ColumnLayout(
                        "alibaba",
                        "Alibaba blocks",
                        Found.IN_ORDER,
                        "device op offset length time",
                        new Units(R_W, MICROSECOND_NS, MICROSECOND_NS)),
                new ColumnLayout(
                        "disksim",
                        "DiskSim and MQSim blocks",
                        Found.IN_ORDER,
                        "time device sector sectors type",
                        new Units("1=get,0=set", TimeColumn.BY_FRACTION, MILLISECOND_NS),
                        row -> row.number(1) < 256
                                && row.number(3) > 0
                                && row.number(3) <= 16_384
                                && row.number(3) % 4 == 0),
                new ColumnLayout(
                        "fiu",
                        "FIU blocks",
                        Found.IN_ORDER,
                        "time pid process sector sectors op major:volume minor:volume md5",
                        new Units(R_W, 1, 1)),
                new ColumnLayout(
                        "systor",
                        "SYSTOR '17 blocks",
                        Found.BY_NAME_OR_ORDER,
                        "Timestamp Response IOType LUN Offset Size",
                        new Units(R_W + ",Read=get,Write=set,=skip", SECOND_NS, MICROSECOND_NS),
                        row -> row.text(0).contains(".")
                                || row.isEmpty(1)
                                || row.text(1).contains(".")),
                new ColumnLayout(
                        "thesios",
                        "Google's Thesios files",
                        Found.BY_NAME,
                        "filename:volume file_offset:offset op_type request_io_size_bytes:size start_time:time",
                        new Units("READ=get,WRITE=set", SECOND_NS, SECOND_NS)),
                new ColumnLayout(
                        "meta-storage",
                        "Meta's Tectonic blocks",
                        Found.BY_NAME_OR_ORDER,
                        "op_time block_id:volume block_id_size io_size io_offset:offset user_name user_namespace op_name op_count host_name rs_shard_id:volume",
                        new Units("getChunkData*=get,putChunk*=set", SECOND_NS, SECOND_NS)),
                new ColumnLayout(
                        "meta-cdn",
                        "Meta's CDN",
                        Found.BY_NAME,
                        "timestamp cacheKey objectSize responseSize:size TTL",
                        new Units("", MILLISECOND_NS, MILLISECOND_NS)),
                new ColumnLayout(
                        "wikipedia",
                        "Wikimedia's CDN of 2019",
                        Found.BY_NAME,
                        "relative_unix:time hashed_host_path_query|hashed_path_query:key response_size:size",
                        new Units("", SECOND_NS, SECOND_NS)),
                new ColumnLayout(
                        "tencent-photo",
                        "Tencent's photo CDN",
                        Found.IN_ORDER,
                        "time id format:key category:key size hit terminal response_ms",
                        new Units("", TimeColumn.DIGIT_DATE, SECOND_NS),
                        row -> row.number(5) <= 1));
    }
}
