package flashbed.trace.internal.format;

import flashbed.common.internal.Words;
import flashbed.trace.TextFormat;
import flashbed.trace.internal.read.Detection;
import flashbed.trace.internal.read.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Any delimited text, by the names in its header or by {@code --columns}. */
public final class Csv implements TextFormat {
    @Override
    public String name() {
        return Detection.CSV;
    }

    @Override
    public String summary() {
        return "any columns, by their header names or --columns";
    }

    @Override
    public Decoder decoder(List<String> header, Map<String, String> settings) {
        String given = settings.get(Detection.COLUMNS);
        if (given != null) {
            return new ColumnDecoder(Columns.given(given, header), header.size(), null);
        }
        Map<Role, Integer> columns = Columns.named(header);
        List<String> unread = new ArrayList<>();
        for (int field = 0; field < header.size(); field++) {
            if (!columns.containsValue(field)) {
                unread.add(Words.quote(header.get(field)));
            }
        }
        String notice = "These columns were not read: " + String.join(", ", unread) + ". To use one, give --columns.";
        return new ColumnDecoder(columns, header.size(), unread.isEmpty() ? null : notice);
    }
}
