package flashbed.trace.internal.format;

import flashbed.trace.Op;
import flashbed.trace.RequestSink;
import flashbed.trace.Row;
import java.util.List;

/**
 * IBM's object store traces (Eytan et al., HotStorage 2020). A GET of a range asks for the whole object. A HEAD is a
 * get that brings no body, so its miss inserts nothing, and a COPY writes the object that it names.
 */
public final class IbmObjectStore extends FixedColumns {
    private static final List<String> OPERATIONS =
            List.of("REST.GET.OBJECT", "REST.HEAD.OBJECT", "REST.DELETE.OBJECT", "REST.PUT.OBJECT", "REST.COPY.OBJECT");

    public IbmObjectStore() {
        super("ibm", "IBM object store", "time_ms", "op", "id", "size", "first_byte", "last_byte");
    }

    @Override
    public void decode(Row row, RequestSink out) {
        row.expectFields(3, 6);
        int operation = row.oneOf(1, OPERATIONS);
        long id = row.id(2);
        long size = row.fields() > 3 ? row.number(3) : 0;
        out.at(row.timeNs(0, RequestSink.MILLISECOND_NS), RequestSink.MILLISECOND_NS);
        switch (operation) {
            case 0 -> out.request(Op.GET, id, 0, size, 0);
            case 1 -> out.request(Op.GET, id, 0, 0, 0);
            case 2 -> out.request(Op.DELETE, id, 0, 0, 0);
            default -> out.request(Op.SET, id, 0, size, 0);
        }
    }
}
