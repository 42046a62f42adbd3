import flashbed.trace.FormatSetting;
import flashbed.trace.TextFormat;
import java.util.List;
import java.util.Map;

/** A trace format with lines such as {@code eu,get,user:17,420}, of which one site's are replayed. */
public final class AccessLog implements TextFormat {
    @Override
    public String name() {
        return "access-log";
    }

    @Override
    public String summary() {
        return "site, operation, key, size";
    }

    @Override
    public List<FormatSetting> settings() {
        return List.of(new FormatSetting("site", "eu", "The site whose requests --format access-log replays."));
    }

    @Override
    public Decoder decoder(List<String> header, Map<String, String> settings) {
        String site = settings.get("site");
        return (row, out) -> {
            row.expectFields(4, 4);
            if (row.text(0).equals(site)) {
                out.request(row.op(1), row.id(2), 0, row.number(3), 0);
            } else {
                out.ignore("from another site");
            }
        };
    }
}
