package flashbed.cli.internal.serve;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Turns the first SIGTERM, SIGINT or SIGHUP into a call; a second ends the process as usual. A shutdown hook would not
 * do: it cannot set the exit status, and runs beside the hooks that remove temporary devices.
 */
final class StopSignals implements AutoCloseable {
    private final Method handle;
    private final Map<Object, Object> earlierHandlers = new ConcurrentHashMap<>();

    StopSignals(Runnable onStop) throws ReflectiveOperationException {
        // Naming these classes in source draws a compiler warning that cannot be suppressed.
        Class<?> signalType = Class.forName("sun.misc.Signal");
        Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
        this.handle = signalType.getMethod("handle", signalType, handlerType);
        Object handler = Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {handlerType}, (proxy, method, arguments) -> {
                    if (method.getDeclaringClass() == Object.class) {
                        return method.invoke(this, arguments);
                    }
                    onStop.run();
                    close();
                    return null;
                });
        for (String name : List.of("TERM", "INT", "HUP")) {
            try {
                Object signal = signalType.getConstructor(String.class).newInstance(name);
                earlierHandlers.put(signal, handle.invoke(null, signal, handler));
            } catch (InvocationTargetException e) {
                // This system has no such signal, or Java was told to leave it alone.
            }
        }
    }

    @Override
    public void close() throws ReflectiveOperationException {
        for (Map.Entry<Object, Object> earlier : earlierHandlers.entrySet()) {
            handle.invoke(null, earlier.getKey(), earlier.getValue());
        }
    }
}
