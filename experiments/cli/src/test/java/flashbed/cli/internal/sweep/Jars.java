package flashbed.cli.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** Builds plug-in jars outside the checkout, as a researcher would. */
public final class Jars {
    static final String GC_SERVICE = "META-INF/services/flashbed.cache.policy.GcPolicy";

    /** A study's lines that use each of the examples with a setting of its own, on the trace {@link #ACCESS_LOG}. */
    public static final String STUDY_OF_EXAMPLES = """
            trace: load.yaml
            flash: 8MiB
            runs:
              - {gc: salvage, salvage-below: [0%, 90%]}
              - {ops: fixed-pool, pool-blocks: [2, 9]}
              - {admission: small-only, admit-up-to: [100, 1MiB]}
              - {trace: access.log, format: access-log, site: [eu, us], cache: direct-mapped, slots: [1, 2]}
            """;

    public static final String ACCESS_LOG = "eu,get,0,10\neu,get,1,10\nus,get,7,10\neu,get,0,10\neu,get,1,10\n";

    private Jars() {}

    /** The policy of docs/extending.md, as the page has it. */
    public static String guide() throws IOException {
        Matcher block = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Lab.CHECKOUT.resolve("docs/extending.md")));
        assertThat(block.find()).isTrue();
        return block.group(1);
    }

    /** The guide's policy and the four of examples/plugins. */
    public static Path examples(Lab lab) throws IOException {
        var files = new HashMap<>(Map.of("Salvage.java", guide(), GC_SERVICE, "Salvage"));
        Path examples = Lab.CHECKOUT.resolve("examples/plugins");
        try (Stream<Path> all = Files.walk(examples)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                files.put(examples.relativize(file).toString(), Files.readString(file));
            }
        }
        return build(lab, "examples", files);
    }

    /** A GC policy with one setting, whose collector is the statement {@code collect}. */
    public static Path gc(Lab lab, String name, String setting, String collect) throws IOException {
        String source = guide().replace("Salvage", "Odd")
                .replace("\"salvage-below\"", '"' + setting + '"')
                .replace("\"salvage\"", '"' + name + '"')
                .replace("round -> {", "round -> { if (round.needsRoom()) { " + collect + " }");
        return build(lab, name, Map.of("Odd.java", source, GC_SERVICE, "Odd"));
    }

    public static Path build(Lab lab, String name, Map<String, String> files) throws IOException {
        String classes = lab.path(name + "-classes").toString();
        var javac = new ArrayList<>(List.of("-proc:none", "-cp", System.getProperty("java.class.path"), "-d", classes));
        for (Map.Entry<String, String> file : files.entrySet()) {
            Path written = lab.write(name + "-classes/" + file.getKey(), file.getValue());
            if (file.getKey().endsWith(".java")) {
                javac.add(written.toString());
            }
        }
        Path jar = lab.path(name + ".jar");
        tool("javac", javac.toArray(String[]::new));
        tool("jar", "cf", jar.toString(), "-C", classes, ".");
        return jar;
    }

    /** Runs a tool of the JDK, and gives what it printed. */
    public static String tool(String name, String... arguments) {
        var said = new StringWriter();
        int status =
                ToolProvider.findFirst(name).orElseThrow().run(new PrintWriter(said), new PrintWriter(said), arguments);
        assertThat(status).as(said.toString()).isZero();
        return said.toString();
    }
}
