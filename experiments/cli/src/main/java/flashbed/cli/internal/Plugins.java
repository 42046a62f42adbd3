package flashbed.cli.internal;

import flashbed.harness.internal.plan.Catalog;
import flashbed.harness.internal.replay.Run;
import flashbed.harness.internal.sweep.Study;
import flashbed.settings.Setting;
import flashbed.settings.SettingException;
import flashbed.settings.internal.Extensions;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.JarFile;
import picocli.CommandLine.Model.OptionSpec;

/** {@code --plugins}. The jars are loaded before the arguments are parsed, since they bring options of their own. */
public final class Plugins {
    private static final String FLAG = "--plugins";
    private static final Set<String> RUN_CACHES = Set.of("replay", "sweep", "serve");

    private Plugins() {}

    public static OptionSpec option() {
        return OptionSpec.builder(FLAG)
                .type(List.class)
                .auxiliaryTypes(String.class)
                .paramLabel("JAR")
                .description("Adds the policies, caches and formats of a jar. May be given several times.")
                .build();
    }

    /** The jars that a command line names. */
    public static List<Path> jars(List<String> words) {
        var jars = new ArrayList<Path>();
        for (int i = 0; i < words.size(); i++) {
            if (words.get(i).equals(FLAG) && i + 1 < words.size()) {
                jars.add(Path.of(words.get(++i)));
            } else if (words.get(i).startsWith(FLAG + "=")) {
                jars.add(Path.of(words.get(i).substring(FLAG.length() + 1)));
            }
        }
        return jars;
    }

    /** The settings of flashbed and of these jars, once it is clear that their names do not collide. */
    public static Catalog catalog(List<Path> jars) {
        var catalog = new Catalog(load(jars));
        if (!jars.isEmpty()) {
            Set<String> reserved = reserved();
            for (Setting<?> setting : catalog.all()) {
                if (reserved.contains(setting.name())) {
                    throw taken(setting);
                }
            }
            Run.checkColumns(catalog);
        }
        return catalog;
    }

    static SettingException taken(Setting<?> setting) {
        return new SettingException(FLAG + ": a setting is named " + setting.name()
                + ", a word that flashbed's commands use; rename the plug-in's");
    }

    /** The options of the commands that run caches, the keys of a study file, and a column of its summary. */
    private static Set<String> reserved() {
        var builtIn = new Catalog(Extensions.builtIn());
        var words = new HashSet<>(Study.OF_WHOLE_STUDY);
        words.add(SeedSummary.SEEDS);
        for (Commands.Entry entry : Commands.ALL) {
            if (RUN_CACHES.contains(entry.name())) {
                Main.specOf(entry, entry.create().apply(builtIn))
                        .options()
                        .forEach(option -> words.add(option.longestName().substring(2)));
            }
        }
        builtIn.all().forEach(setting -> words.remove(setting.name()));
        words.remove(ReplayCommand.EVENTS);
        return words;
    }

    private static Extensions load(List<Path> jars) {
        var urls = new ArrayList<URL>();
        for (Path jar : jars) {
            try (var file = new JarFile(jar.toFile())) {
                if (file.stream().noneMatch(entry -> entry.getName().startsWith("META-INF/services/flashbed."))) {
                    throw new SettingException(FLAG + " " + jar + " has no META-INF/services file for a flashbed"
                            + " interface; docs/extending.md shows how to add one");
                }
                urls.add(jar.toUri().toURL());
            } catch (IOException e) {
                throw new SettingException(FLAG + " " + jar + " is not a jar that can be read; check the path");
            }
        }
        Extensions builtIn = Extensions.builtIn();
        return urls.isEmpty()
                ? builtIn
                : new Extensions(new URLClassLoader(urls.toArray(URL[]::new), builtIn.loader()));
    }
}
