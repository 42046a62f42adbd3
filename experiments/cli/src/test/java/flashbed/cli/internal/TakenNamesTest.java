package flashbed.cli.internal;

import static flashbed.cli.internal.sweep.Lab.flashbed;
import static org.assertj.core.api.Assertions.assertThat;

import flashbed.cli.internal.sweep.Jars;
import flashbed.cli.internal.sweep.Lab;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A plug-in for the first release may have any name that was free then. */
class TakenNamesTest {
    private static final String DESIGN = """
            import flashbed.cache.spi.*;
            import flashbed.settings.Setting;
            import java.util.*;

            public final class Mine implements CacheDesign {
                static final List<Setting<?>> OWN = List.of("scale", "placement", "precondition", "events", "get-bytes")
                        .stream().<Setting<?>>map(name -> Setting.count(name, "Mine.", 0, 9).byDefault("0")).toList();

                public String name() { return "%s"; }
                public String summary() { return "Hits if its settings add up to 15."; }
                public List<Setting<?>> settings() { return OWN; }

                public Cache build(CacheContext context) {
                    boolean hits = OWN.stream().mapToInt(own -> (Integer) context.settings().get(own)).sum() == 15;
                    context.disk();
                    return new Cache() {
                        public boolean get(Item item) { return hits; }
                        public boolean contains(Item item) { return hits; }
                        public boolean put(Item item) { return true; }
                        public void delete(Item item) {}
                        public void report(Readings readings) {}
                    };
                }
            }
            """;

    private static Path jar(Lab lab, String name) throws IOException {
        return Jars.build(
                lab,
                name,
                Map.of(
                        "Mine.java",
                        DESIGN.formatted(name),
                        "META-INF/services/flashbed.cache.spi.CacheDesign",
                        "Mine"));
    }

    @Test
    void aPlugInKeepsItsNamesAndTheBuiltInSettingsKeepTheirDefaults(@TempDir Path folder) throws IOException {
        var lab = new Lab(folder);
        String command =
                "replay synthetic:zipf --limit 100 --cache winnow,slab --scale 1 --placement 2 --precondition 3"
                        + " --events 4 --get-bytes 5 --plugins " + jar(lab, "winnow") + " --out " + lab.path("out");

        flashbed((Object[]) command.split(" ", -1)).expect(0);

        assertThat(lab.cells("out", "cache", "scale", "placement", "precondition", "events", "get_bytes", "gets"))
                .containsExactly("winnow 1 2 3 4 5 100", "slab      100");
        assertThat(lab.cells("out", "hits").get(0)).isEqualTo("100");
    }

    @Test
    void aNameThatWasNeverFreeIsStillRefused(@TempDir Path folder) throws IOException {
        Lab.Ran ran = flashbed("replay", "synthetic:zipf", "--plugins", jar(new Lab(folder), "kangaroo"));

        assertThat(ran.expect(2).err()).contains("is named 'kangaroo'");
    }
}
