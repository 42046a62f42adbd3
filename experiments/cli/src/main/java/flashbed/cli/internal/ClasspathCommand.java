package flashbed.cli.internal;

import flashbed.harness.internal.sweep.Code;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code flashbed classpath}. One jar is enough, as its manifest names the others. */
final class ClasspathCommand implements Command {
    @Override
    public void declare(CommandSpec spec) {
        spec.addOption(Options.flag(SweepCommand.SPARK, "Prints the jar to give to spark-submit instead."));
    }

    @Override
    public int run(ParseResult arguments, Console console) {
        boolean spark = arguments.hasMatchedOption(SweepCommand.SPARK);
        console.out().println(Code.location(spark ? SweepCommand.cluster().getClass() : Main.class));
        return 0;
    }
}
