package flashbed.cli.internal.trace;

import flashbed.cli.internal.Command;
import flashbed.cli.internal.Console;
import flashbed.cli.internal.Options;
import flashbed.cli.internal.Plugins;
import flashbed.cli.internal.Progress;
import flashbed.common.internal.Words;
import flashbed.harness.internal.plan.Catalog;
import flashbed.harness.internal.plan.TraceSettings;
import flashbed.settings.Setting;
import flashbed.settings.SettingException;
import flashbed.trace.internal.TraceStream;
import flashbed.trace.internal.tools.TraceWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code flashbed trace convert} and {@code trace generate}, which is the same for workloads alone. */
public final class WriteCommand implements Command {
    private static final List<Setting<?>> ONLY_FOR_FILES = List.of(
            TraceSettings.FORMAT,
            TraceSettings.COLUMNS,
            TraceSettings.DELIMITER,
            TraceSettings.OP_CODES,
            TraceSettings.TIME_UNIT,
            TraceSettings.OBJECT_SIZE,
            TraceSettings.SKIP_BAD_ROWS);

    private final Catalog catalog;
    private final boolean generates;

    private WriteCommand(Catalog catalog, boolean generates) {
        this.catalog = catalog;
        this.generates = generates;
    }

    public static Command convert(Catalog catalog) {
        return new WriteCommand(catalog, false);
    }

    public static Command generate(Catalog catalog) {
        return new WriteCommand(catalog, true);
    }

    @Override
    public void declare(CommandSpec spec) {
        spec.addPositional(
                generates
                        ? Options.arguments("WORKLOAD", "synthetic:NAME, or a workload's YAML file.")
                        : Options.traces());
        spec.addOption(
                Options.text("--out", "FILE", "The file to write, or - for Twitter CSV on standard output.").toBuilder()
                        .required(true)
                        .build());
        spec.addOption(Options.text(
                "--to",
                "twitter|oracleGeneral",
                "The format to write. Default: twitter for .csv, oracleGeneral for .oracleGeneral and .bin."));
        spec.addOption(Options.flag("--zstd", "Compresses, as a name that ends in .zst also does."));
        spec.addOption(Options.flag("--force", "Replaces the file if it exists."));
        var settings = new ArrayList<>(NamedTrace.settings(catalog));
        if (generates) {
            settings.removeAll(ONLY_FOR_FILES);
        } else {
            spec.addOption(Plugins.option());
        }
        Options.declare(spec, settings);
    }

    @Override
    public int run(ParseResult arguments, Console console) throws IOException {
        String out = arguments.matchedOptionValue("--out", "");
        TraceWriter writer = writer(arguments, out);
        NamedTrace trace = NamedTrace.of(arguments, catalog, console);
        if (generates && !trace.traits().generated()) {
            throw new SettingException(
                    trace.names().get(0) + " is a trace, not a workload; use flashbed trace convert");
        }
        var notices = new ArrayList<String>();
        TraceWriter.Written written;
        try (var progress = new Progress(console);
                TraceStream stream = trace.open(progress)) {
            written = out.equals("-")
                    ? writer.write(stream, new AsciiOutput(console.out()), Path.of(""))
                    : writer.write(stream, Path.of(out), arguments.matchedOptionValue("--force", false));
            notices.addAll(stream.notices());
        }
        notices.addAll(written.notices());
        notices.forEach(console::notice);
        if (!out.equals("-")) {
            console.notice("wrote " + Words.count(written.requests(), "request") + " to " + out);
        }
        return 0;
    }

    private static TraceWriter writer(ParseResult arguments, String out) {
        String lower = out.toLowerCase(Locale.ROOT);
        boolean zstd = arguments.matchedOptionValue("--zstd", false) || lower.endsWith(".zst");
        String format =
                arguments.matchedOptionValue("--to", out.equals("-") ? TraceWriter.TWITTER : TraceWriter.formatOf(out));
        if (lower.matches(".*\\.(gz|xz|bz2|zip)")) {
            throw new SettingException("--out " + out + ": only zstd is written; end the name in .zst");
        }
        if (format == null) {
            throw new SettingException(
                    "--out " + out + " does not show the format; add --to twitter or --to oracleGeneral");
        }
        var writer = new TraceWriter(format, zstd);
        if (out.equals("-") && (zstd || !format.equalsIgnoreCase(TraceWriter.TWITTER))) {
            throw new SettingException("--out - takes only plain Twitter CSV; name a file");
        }
        return writer;
    }

    /** Passes ASCII on to standard output, and stops the work once nothing reads it. */
    private static final class AsciiOutput extends OutputStream {
        private final PrintWriter out;

        AsciiOutput(PrintWriter out) {
            this.out = out;
        }

        @Override
        public void write(int character) {
            out.write(character);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            out.write(new String(bytes, offset, length, StandardCharsets.US_ASCII));
            if (out.checkError()) {
                throw new UncheckedIOException(
                        "cannot write to standard output", new IOException("it is closed or full"));
            }
        }
    }
}
