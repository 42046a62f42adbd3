package flashbed.settings;

import flashbed.settings.internal.Values;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of a setting. Its flag, its key in a study file, its column in the results and its line in the
 * reference all come from here. Defaults are written as a user would type them.
 *
 * @param <T> the type of its value
 */
public final class Setting<T> {
    private final String name;
    private final String help;
    private final Type<T> type;
    private final @Nullable String defaultText;
    private final String defaultHelp;
    private final boolean axis;

    private record Type<T>(String unit, Function<String, T> parser, Function<T, String> printer) {}

    private Setting(
            String name, String help, Type<T> type, @Nullable String defaultText, String defaultHelp, boolean axis) {
        if (!Values.isName(name)) {
            throw new IllegalArgumentException("A setting's name is lower-case words joined by '-', unlike " + name);
        }
        this.name = name;
        this.help = help;
        this.type = type;
        this.defaultText = defaultText;
        this.defaultHelp = defaultHelp;
        this.axis = axis;
    }

    /**
     * A setting of any type, with no default.
     *
     * @param unit what to type, as the help shows it
     * @param parser throws {@link IllegalArgumentException} with what it expected, such as "a size"
     * @param printer gives the text for the results, which {@code parser} must accept
     */
    public static <T> Setting<T> of(
            String name, String help, String unit, Function<String, T> parser, Function<T, String> printer) {
        return new Setting<>(name, help, new Type<>(unit, parser, printer), null, "none", true);
    }

    /** Bytes, such as {@code 4KiB} or {@code 1.5GB}. */
    public static Setting<Long> size(String name, String help) {
        return of(name, help, "SIZE", Values::parseSize, String::valueOf);
    }

    /** A whole number from {@code min} to {@code max}. */
    public static Setting<Integer> count(String name, String help, int min, int max) {
        return of(name, help, "N", text -> (int) Values.parseCount(text, min, max), String::valueOf);
    }

    /** A number from {@code min} to {@code max}. */
    public static Setting<Double> number(String name, String help, double min, double max) {
        return of(name, help, "X", text -> Values.parseNumber(text, min, max), Values::plain);
    }

    /** A share from 0 to 1, typed as {@code 10%} or {@code 0.1}. */
    public static Setting<Double> share(String name, String help) {
        return of(name, help, "P%", Values::parseShare, Values::plain);
    }

    /** A time in nanoseconds, typed as {@code 300ms} or {@code 2h}, and printed in seconds. */
    public static Setting<Long> time(String name, String help) {
        return of(name, help, "TIME", Values::parseNanos, nanos -> Values.plain(nanos / 1e9));
    }

    /** {@code on} or {@code off}. */
    public static Setting<Boolean> toggle(String name, String help) {
        return of(name, help, "on|off", Values::parseToggle, on -> on ? "on" : "off");
    }

    /** A constant of an enum, typed in lower case with {@code -} for {@code _}. */
    public static <E extends Enum<E>> Setting<E> choice(String name, String help, Class<E> choices) {
        List<E> all = List.of(choices.getEnumConstants());
        List<String> names = all.stream().map(Setting::nameOf).toList();
        return of(name, help, String.join("|", names), text -> all.get(Values.indexOf(text, names)), Setting::nameOf);
    }

    private static String nameOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Setting<T> byDefault(String text) {
        return new Setting<>(name, help, type, text, text, axis);
    }

    /** Describes a default that the code works out, or what happens when the setting is left out. */
    public Setting<T> whenAbsent(String description) {
        return new Setting<>(name, help, type, null, description, axis);
    }

    /** Narrows the values; {@code expected} completes "expected ...". */
    public Setting<T> requiring(String expected, Predicate<T> test) {
        Function<String, T> parser = text -> {
            T value = type.parser().apply(text);
            if (!test.test(value)) {
                throw new IllegalArgumentException(expected);
            }
            return value;
        };
        return new Setting<>(
                name, help, new Type<>(type.unit(), parser, type.printer()), defaultText, defaultHelp, axis);
    }

    /** Makes commas part of the one value, so that they do not list several runs. */
    public Setting<T> single() {
        return new Setting<>(name, help, type, defaultText, defaultHelp, false);
    }

    /** @throws SettingException naming the setting, the text and what was expected */
    public T parse(String text) {
        try {
            return type.parser().apply(text.strip());
        } catch (IllegalArgumentException e) {
            throw new SettingException("--" + name + " '" + text + "': expected " + e.getMessage());
        }
    }

    public String print(T value) {
        return type.printer().apply(value);
    }

    public String name() {
        return name;
    }

    public String help() {
        return help;
    }

    public String unit() {
        return type.unit();
    }

    /** The default as a user would type it, if it is fixed. */
    public @Nullable String defaultText() {
        return defaultText;
    }

    /** The default, or a description of it. */
    public String defaultHelp() {
        return defaultHelp;
    }

    /** Whether a comma list means several runs. */
    public boolean isAxis() {
        return axis;
    }
}
