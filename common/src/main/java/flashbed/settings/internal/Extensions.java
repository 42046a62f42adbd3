package flashbed.settings.internal;

import flashbed.settings.Extension;
import flashbed.settings.Setting;
import flashbed.settings.SettingException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Finds extensions by name among those that a class loader sees. */
public final class Extensions {
    private final ClassLoader loader;
    /** Searching the class path for each of a study's runs would take most of the time of planning it. */
    private final Map<Class<?>, List<? extends Supplier<?>>> providers = new ConcurrentHashMap<>();

    public Extensions(ClassLoader loader) {
        this.loader = loader;
    }

    public ClassLoader loader() {
        return loader;
    }

    /** Those that come with flashbed or are on its class path. */
    public static Extensions builtIn() {
        return new Extensions(Extensions.class.getClassLoader());
    }

    /** A setting whose value names an extension. */
    public static Setting<String> selector(String name, String help) {
        return Setting.of(name, help, "NAME", text -> text.toLowerCase(Locale.ROOT), text -> text);
    }

    /** New instances of every extension of a kind, so that runs share nothing. */
    public <E extends Extension> List<E> all(Class<E> kind) {
        var found = new ArrayList<E>();
        var names = new HashSet<String>();
        try {
            for (Supplier<?> provider : providersOf(kind)) {
                E extension = kind.cast(provider.get());
                if (!FirstNames.hasExtension(extension.name())
                        && found.removeIf(
                                other -> isBuiltIn(other) && other.name().equals(extension.name()))) {
                    names.remove(extension.name());
                }
                if (!Values.isName(extension.name()) || !names.add(extension.name())) {
                    throw new SettingException(
                            "--plugins: " + extension.getClass().getName() + " is named '"
                                    + extension.name() + "'; give it a name of lower-case words that no other "
                                    + kind.getSimpleName() + " has");
                }
                found.add(extension);
            }
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new SettingException("--plugins: " + e.getMessage()
                    + (e.getCause() == null ? "" : " (" + e.getCause() + ")") + "; META-INF/services/" + kind.getName()
                    + " must name public classes of the jar that have a no-argument constructor");
        }
        return found;
    }

    private static boolean isBuiltIn(Extension extension) {
        String name = extension.getClass().getName();
        return name.startsWith("flashbed.") && name.contains(".internal.");
    }

    /** The settings of the plug-ins of these kinds. */
    public Claims claims(Collection<Class<? extends Extension>> kinds) {
        var claims = new Claims();
        for (Class<? extends Extension> kind : kinds) {
            for (Extension extension : all(kind)) {
                if (!isBuiltIn(extension)) {
                    extension.settings().forEach(setting -> claims.add(setting.name(), setting.help()));
                }
            }
        }
        return claims;
    }

    private List<? extends Supplier<?>> providersOf(Class<?> kind) {
        return providers.computeIfAbsent(
                kind, key -> ServiceLoader.load(key, loader).stream().toList());
    }

    /** The extension that {@code selector} names. */
    public <E extends Extension> E choose(Class<E> kind, Setting<String> selector, RunSettings settings) {
        String name = settings.get(selector);
        List<E> all = all(kind);
        try {
            return all.get(
                    Values.indexOf(name, all.stream().map(Extension::name).toList()));
        } catch (IllegalArgumentException e) {
            throw new SettingException("--" + selector.name() + " '" + name + "': expected " + e.getMessage());
        }
    }

    /** Like {@link #choose}, for a policy: all its settings count as used, however late it reads them. */
    public <E extends Extension> E choosePolicy(Class<E> kind, Setting<String> selector, RunSettings settings) {
        E policy = choose(kind, selector, settings);
        policy.settings().forEach(settings::find);
        return policy;
    }
}
