package flashbed.cli.internal.serve;

import flashbed.cache.internal.live.LiveOptions;
import flashbed.cache.internal.live.LiveSettings;
import flashbed.cli.internal.Command;
import flashbed.cli.internal.Console;
import flashbed.cli.internal.Failures;
import flashbed.cli.internal.Options;
import flashbed.cli.internal.Plugins;
import flashbed.harness.internal.plan.Catalog;
import flashbed.memcached.internal.MemcachedServer;
import flashbed.memcached.internal.ServerSettings;
import flashbed.settings.internal.Extensions;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code flashbed serve}. */
public final class ServeCommand implements Command {
    private final Extensions extensions;

    public ServeCommand(Catalog catalog) {
        this.extensions = catalog.extensions();
    }

    @Override
    public void declare(CommandSpec spec) {
        spec.usageMessage()
                .footer(
                        "",
                        "Here --device defaults to memory and --compact-expiry to on, and sizes cannot be shares.",
                        "Ctrl-C or SIGTERM stops the server, and saves a cache that has a --device-path for a warm start.");
        Options.declare(spec, ServerSettings.ALL);
        spec.addOption(Plugins.option());
        Options.declare(spec, LiveSettings.all(extensions));
    }

    @Override
    @SuppressWarnings({"try", "FutureReturnValueIgnored"})
    public int run(ParseResult arguments, Console console) throws ReflectiveOperationException {
        ServerSettings settings = ServerSettings.of(Options.given(arguments, ServerSettings.ALL));
        Map<String, String> ofCache = Options.given(arguments, LiveSettings.all(extensions));
        LiveOptions options = LiveOptions.defaults().withExtensions(extensions).withNotices(console::notice);
        var stop = new CompletableFuture<Boolean>();
        var failure = new CompletableFuture<Throwable>();
        // Signals are caught first: opening a saved cache uses it up, so from then on a stop must save it again.
        try (var signals = new StopSignals(() -> stop.complete(true));
                var server = MemcachedServer.start(settings, ofCache, options)) {
            server.failure().thenAccept(failure::complete);
            console.out()
                    .println("listening on " + server.address() + ", started "
                            + (server.startedWarm() ? "warm" : "cold"));
            console.out().flush();
            CompletableFuture.anyOf(stop, failure).join();
        }
        if (failure.isDone()) {
            console.error("the server has stopped: ", failure.join());
            return Failures.RUN_FAILED;
        }
        return 0;
    }
}
