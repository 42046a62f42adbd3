package flashbed.harness.internal.plan;

import java.util.Map;

/**
 * The settings of a scaled run while they are worked out.
 *
 * @param full what the full run uses, which is what is read
 * @param given what the scaled run is given, which is what is written
 */
record ScaledSettings(Map<String, String> full, Map<String, String> given) {
    boolean uses(String name) {
        return !text(name).isEmpty();
    }

    String text(String name) {
        return full.getOrDefault(name, "");
    }

    /** 0 if the run has no such setting. */
    double number(String name) {
        return uses(name) ? Double.parseDouble(text(name)) : 0;
    }

    void put(String name, double value) {
        given.put(name, Long.toString(Math.round(value)));
    }
}
