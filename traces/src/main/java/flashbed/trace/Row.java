package flashbed.trace;

import java.util.List;

/**
 * One line of text, cut into fields that count from 0, without their quotes and surrounding spaces. A field that is
 * missing or is not what a method asks for throws {@link TraceException}. Only {@link #text} allocates.
 */
public interface Row {
    /** The number of fields, not counting empty ones at the end. */
    int fields();

    /** Throws unless the row has from {@code min} to {@code max} fields. */
    void expectFields(int min, int max);

    boolean isEmpty(int field);

    String text(int field);

    /** A whole number, 0 or more. */
    long number(int field);

    /** A time in nanoseconds, from a count of units that may have a fraction, or from an ISO 8601 date and time. */
    long timeNs(int field, long unitNs);

    /** A key's id: the number itself for a decimal with no leading zero that fits 64 bits, and otherwise a hash. */
    long id(int field);

    /** The id of a key that holds delimiters, and so takes up the fields from {@code first} to {@code last}. */
    long id(int first, int last);

    /** The {@link Op} for a word such as get, read, R, set, put, cas, incr or delete, in any letter case. */
    default byte operation(int field) {
        return op(field);
    }

    /** As {@link #operation}, but with {@link Op#REPLACE} in place of {@link Op#MODIFY}. */
    byte op(int field);

    /** The place of the field among {@code words}, which are ASCII. Letter case does not matter. */
    int oneOf(int field, List<String> words);
}
