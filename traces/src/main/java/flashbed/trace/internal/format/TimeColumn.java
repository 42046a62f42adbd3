package flashbed.trace.internal.format;

import flashbed.trace.RequestSink;
import flashbed.trace.Row;
import flashbed.trace.TraceException;
import flashbed.trace.internal.Dialect;
import flashbed.trace.internal.read.Role;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A column of times. If nothing states their unit, the file's first time tells it. */
final class TimeColumn {
    /** A unit: whatever the first time shows, which is seconds unless it is too large for that. */
    static final long BY_SIZE = 0;

    /** A unit: DiskSim's milliseconds if the times have fractions, and otherwise MQSim's nanoseconds. */
    static final long BY_FRACTION = -1;

    /** A unit: dates written as YYYYMMDDHHMMSS. */
    static final long DIGIT_DATE = -2;

    /** Over 292 years, in seconds; as milliseconds, a date in 1970. */
    private static final long TOO_MANY_SECONDS = Long.MAX_VALUE / RequestSink.SECOND_NS;

    private static final Pattern DATE = Pattern.compile("(19|20)\\d\\d[01]\\d[0-3]\\d[0-2]\\d([0-5]\\d){2}");

    /** Days since 1900, from 1982 to 2064. */
    private static final Pattern SERIAL_DATE = Pattern.compile("[345]\\d{4}\\.\\d{4,}");

    private final int field;
    private final long unitNs;
    private final long tickNs;
    private @Nullable String notice;
    private long lastDate = -1;
    private long lastDateNs;

    /** {@code --time-unit} overrides {@code unitNs}. A tick of the clock is one unit, or {@code maxTickNs}. */
    TimeColumn(int field, long unitNs, long maxTickNs, List<Row> rows, Map<String, String> settings) {
        this.field = field;
        String given = settings.get(Dialect.TIME_UNIT);
        if (given != null) {
            this.unitNs = Dialect.timeUnitNs(given);
        } else if (unitNs == BY_SIZE || unitNs == BY_FRACTION) {
            List<String> times = new ArrayList<>();
            for (Row row : rows) {
                if (field < row.fields()
                        && !row.isEmpty(field)
                        && Character.isDigit(row.text(field).charAt(0))) {
                    times.add(row.text(field));
                }
            }
            this.unitNs = unitNs == BY_SIZE ? bySize(times) : byFraction(times);
        } else {
            this.unitNs = unitNs;
            long[] first = SampledFormat.numbers(rows.subList(0, Math.min(1, rows.size())), field);
            boolean fine = unitNs == RequestSink.MILLISECOND_NS || unitNs == RequestSink.MICROSECOND_NS;
            if (fine && first.length > 0 && first[0] > 1_200_000_000 && first[0] < 2_000_000_000) {
                notice = "The times look like Unix seconds, but were read in the finer unit that their column should"
                        + " have. If they are seconds, give --time-unit s.";
            }
        }
        this.tickNs = this.unitNs == DIGIT_DATE ? maxTickNs : Math.min(this.unitNs, maxTickNs);
    }

    static long unitNs(Role role) {
        return switch (role) {
            case TIME_MS -> RequestSink.MILLISECOND_NS;
            case TIME_US -> RequestSink.MICROSECOND_NS;
            case TIME_NS -> 1;
            default -> BY_SIZE;
        };
    }

    private long bySize(List<String> times) {
        if (times.isEmpty()) {
            return RequestSink.SECOND_NS;
        }
        if (DATE.matcher(times.get(0)).matches()) {
            notice = "The times were read as dates of the form YYYYMMDDHHMMSS. If they are counts, give --time-unit.";
            return DIGIT_DATE;
        }
        if (areSerialDates(times)) {
            notice = "The times look like a spreadsheet's serial dates, which count days, but were read as seconds."
                    + " If they are days, give --time-unit d.";
        }
        long unit = RequestSink.SECOND_NS;
        int thousands = 0;
        for (double first = number(times.get(0)); first > TOO_MANY_SECONDS && unit > 1; first /= 1000) {
            unit /= 1000;
            thousands++;
        }
        if (thousands > 0) {
            notice = "The times are too large for seconds, so they were read as "
                    + List.of("milli", "micro", "nano").get(thousands - 1)
                    + "seconds. To state their unit, give --time-unit.";
        }
        return unit;
    }

    /** As days they fall on whole seconds, or else they have more digits than a clock that counts seconds gives. */
    private static boolean areSerialDates(List<String> times) {
        int serial = 0;
        for (String time : times) {
            if (SERIAL_DATE.matcher(time).matches()) {
                int decimals = time.length() - time.indexOf('.') - 1;
                double seconds = number(time) * 86_400;
                serial += decimals > 9 || Math.abs(seconds - Math.rint(seconds)) <= 43_200 * Math.pow(10, -decimals)
                        ? 1
                        : 0;
            }
        }
        return 2 * serial > times.size();
    }

    private static double number(String time) {
        try {
            return Double.parseDouble(time);
        } catch (NumberFormatException date) {
            return 0;
        }
    }

    private long byFraction(List<String> times) {
        boolean fractions = times.stream().anyMatch(time -> time.contains("."));
        notice = "The times were read as " + (fractions ? "milliseconds, as DiskSim" : "nanoseconds, as MQSim")
                + " writes them. If that is wrong, give --time-unit.";
        return fractions ? RequestSink.MILLISECOND_NS : 1;
    }

    void report(Row row, RequestSink out) {
        if (notice != null) {
            out.notice(notice);
            notice = null;
        }
        out.at(
                unitNs == DIGIT_DATE ? dateNs(row) : unitNs == Dialect.DAY_NS ? daysNs(row) : row.timeNs(field, unitNs),
                tickNs);
    }

    /** To the nearest millisecond, as a fraction of a day is seldom exact. */
    private long daysNs(Row row) {
        long milliseconds = Math.round(row.timeNs(field, 1_000_000_000_000L) * 86.4e-6);
        return Records.timeNs(milliseconds, RequestSink.MILLISECOND_NS);
    }

    private long dateNs(Row row) {
        long date = row.number(field);
        if (date != lastDate) {
            try {
                long day = date / 1_000_000;
                int time = (int) (date % 1_000_000);
                long seconds = LocalDateTime.of(
                                (int) (day / 10_000),
                                (int) (day / 100 % 100),
                                (int) (day % 100),
                                time / 10_000,
                                time / 100 % 100,
                                time % 100)
                        .toEpochSecond(ZoneOffset.UTC);
                lastDateNs = Records.timeNs(seconds, RequestSink.SECOND_NS);
            } catch (DateTimeException e) {
                throw new TraceException(
                        "expected a date such as 20160131120000 in column " + (field + 1) + ", found " + date, e);
            }
            lastDate = date;
        }
        return lastDateNs;
    }
}
