package flashbed.cli.internal.trace;

import flashbed.cli.internal.Console;
import flashbed.cli.internal.Options;
import flashbed.cli.internal.Progress;
import flashbed.harness.internal.plan.Catalog;
import flashbed.harness.internal.plan.TraceSettings;
import flashbed.settings.Setting;
import flashbed.settings.SettingException;
import flashbed.settings.internal.RunSettings;
import flashbed.trace.internal.Glimpse;
import flashbed.trace.internal.TraceOptions;
import flashbed.trace.internal.TraceSource;
import flashbed.trace.internal.TraceStream;
import flashbed.trace.internal.TraceTraits;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine.ParseResult;

/** The trace that a command line names, with the settings that say how to read it. */
record NamedTrace(List<String> names, TraceSource source, TraceOptions options) {
    /** Those of a replay's settings that decide which requests there are, plug-in formats' own included. */
    static List<Setting<?>> settings(Catalog catalog) {
        return Objects.requireNonNull(catalog.groups().get("Trace"));
    }

    /** As in a replay, a setting that means nothing for this trace is an error. */
    static NamedTrace of(ParseResult arguments, Catalog catalog, Console console) {
        List<String> names =
                arguments.commandSpec().positionalParameters().get(0).getValue();
        Map<String, String> given = Options.given(arguments, settings(catalog));
        given.forEach((name, text) -> catalog.named(name).parse(text));
        var settings = new RunSettings(given);
        TraceSource source =
                TraceSource.of(names, console.in(), catalog.extensions().loader());
        var trace = new NamedTrace(names, source, TraceSettings.traceOptions(settings, source));
        for (String name : given.keySet()) {
            if (!settings.used().containsKey(name)) {
                throw new SettingException("--" + name + " means nothing for this "
                        + trace.traits().format() + " trace; leave it out. Its help says: "
                        + catalog.named(name).help());
            }
        }
        return trace;
    }

    TraceTraits traits() {
        return source.traits(options);
    }

    List<Glimpse> glimpses() {
        return source.glimpses(options);
    }

    /** Starts a pass over the rows as they are written, which moves {@code progress} along. */
    TraceStream open(Progress progress) {
        return source.open(options.asWritten(), progress::update);
    }
}
