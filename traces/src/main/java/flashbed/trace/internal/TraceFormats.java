package flashbed.trace.internal;

import flashbed.common.internal.Words;
import flashbed.trace.TraceException;
import flashbed.trace.TraceFormat;
import flashbed.trace.internal.format.Layouts;
import flashbed.trace.internal.read.Role;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Finds the trace formats, built in and from plug-ins. */
public final class TraceFormats {
    private TraceFormats() {}

    /** A plug-in replaces a built-in format of its name, so that new built-in ones break no plug-in. */
    public static List<TraceFormat> all(ClassLoader plugins) {
        Map<String, TraceFormat> formats = new LinkedHashMap<>();
        try {
            for (TraceFormat format : ServiceLoader.load(TraceFormat.class, plugins)) {
                TraceFormat other = formats.put(Role.plain(format.name()), format);
                if (other != null && !isBuiltIn(other)) {
                    throw new TraceException("two trace formats are called " + format.name() + ": "
                            + other.getClass().getName() + " and "
                            + format.getClass().getName() + "; rename one");
                }
            }
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new TraceException("a trace format in --plugins cannot be loaded: " + e.getMessage(), e);
        }
        for (TraceFormat layout : Layouts.all()) {
            formats.putIfAbsent(Role.plain(layout.name()), layout);
        }
        return List.copyOf(formats.values());
    }

    private static boolean isBuiltIn(TraceFormat format) {
        return format.getClass().getPackage() == Layouts.class.getPackage();
    }

    /** Letter case and punctuation do not matter. */
    static TraceFormat named(String name, List<TraceFormat> formats) {
        for (TraceFormat format : formats) {
            if (Role.plain(format.name()).equals(Role.plain(name))) {
                return format;
            }
        }
        throw new TraceException(Words.unknown(
                "--format", name, formats.stream().map(TraceFormat::name).toList()));
    }
}
