package flashbed.trace.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import flashbed.trace.FormatSetting;
import flashbed.trace.Op;
import flashbed.trace.TextFormat;
import flashbed.trace.TraceFormat;
import flashbed.trace.internal.Read;
import flashbed.trace.internal.TraceSource;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DetectionTest {
    private static Read lines(String rows) {
        return Read.text(rows.replace('/', '\n'));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0,q:q:a:bcdefghijk,17,249,1,get,0                | 1
            alpha/1/2/3                                      | 4
            alpha/beta                                       | 2
            key/other/key                                    | 3
            0,key,100/1,id,100                               | 2
            id/1/2                                           | 2
            key,op/key,get/id,set                            | 2
            My trace,,/,,/time,id,size/1,2,3                 | 1
            '# time, object, size, next_access/1, 2, 3, -1'  | 1
            key,size/1,5/key,size/2,5                        | 2
            """)
    void tellsAHeaderFromAFirstDataRow(String rows, int requests) {
        assertThat(lines(rows).requests()).hasSize(requests);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0,k,abc,249,1,get,0", "x,k,1,249,1,get,0", "0,k", "49,1,get,0"})
    void aDamagedFirstRowIsAnErrorNotATitle(String first) {
        assertThat(lines(first + "/0,k,1,249,1,get,0".repeat(3)).error())
                .startsWith("standard input, line 1: expected");
    }

    @Test
    void aHeaderOverridesTheUsualOrderOfColumns() {
        String swapped = "time,key,value_size,key_size,client,op,ttl/0,1,100,8,1,get,0";

        assertThat(lines(swapped).briefs()).containsExactly("0 get 1 8+100");
        assertThat(lines(swapped).format("twitter").error()).contains("calls column 3 'value_size'");
    }

    @Test
    void aTitleThatIsLeftOutIsReported() {
        assertThat(lines("Week 12/time,id,size/1,2,3").outcome().notices())
                .containsExactly("standard input: line 1, 'Week 12', was taken for a title, not a request.");
    }

    @Test
    void aCommentThatMayHaveBeenDataIsCounted() {
        assertThat(lines("key,size/a,1/# a note/#hashtag,2/b,3").outcome().notices())
                .containsExactly("Left out 1 row with a # in front, which marks a comment.");
    }

    @Test
    void aFileThatNearlyHasAFormatIsToldWhatStopsIt() {
        assertThat(lines("0,W,\"4,096\",512,77").error())
                .contains("As time-id-size or alibaba, line 1: expected a whole number", "'4,096'");
        assertThat(lines("0,W,4096,512,").error()).contains("alibaba, line 1: expected a time");
    }

    @Test
    void aFourthColumnIsNotDroppedWithoutAWord() {
        assertThat(lines("0,1,20,300").outcome().notices())
                .singleElement()
                .asString()
                .contains("time, id and size");
    }

    @Test
    void anAmbiguousFileGetsItsCandidates() {
        assertThat(lines("10 0 4096 1 1/11 0 8192 0 1").error())
                .contains(
                        "As tencent, the first request is: at 10 s, write 2,097,152 bytes at byte 0",
                        "could be tencent or time-id-size",
                        "--format",
                        "--columns");
        assertThat(lines("10 0 4096 1 1/11 0 8192 0 1")
                        .format("tencent")
                        .traits()
                        .block())
                .isTrue();
    }

    @Test
    void threeNumbersAreNotTimeIdSizeUnlessTheFirstRises() {
        String rows = new Random(1)
                .ints(40, 0, 1000)
                .mapToObj(id -> id + "," + id % 7 + ",7")
                .collect(Collectors.joining("/"));

        assertThat(lines(rows).error())
                .contains("would often go back in time", "--columns")
                .doesNotContain("could be");
    }

    @ParameterizedTest
    @CsvSource({"'%d,7,100', all have one key", "'5,%d,0', all have size 0"})
    void numbersThatWouldMakeNoSenseAreRefusedOrIfTheUserInsistsGetANotice(String row, String oddity) {
        String rows = IntStream.range(0, 30)
                .mapToObj(i -> String.format(Locale.ROOT, row, i))
                .collect(Collectors.joining("/"));

        assertThat(lines(rows).error()).contains(oddity).doesNotContain("could be");
        assertThat(lines(rows).format("time-id-size").outcome().notices())
                .singleElement()
                .asString()
                .contains(oddity);
    }

    @Test
    void noOrderOfNumbersIsSuggestedUnderAHeaderThatDoesNotNameIt() {
        assertThat(lines("when,block,block_bits,bytes_read/1,5,40,900/2,6,40,800")
                        .error())
                .doesNotContain("could be");
    }

    @Test
    void noFormatOfGetsAloneIsSuggestedForRowsThatNameOperations() {
        assertThat(lines("3 800 16 W/4 96 8 R").error())
                .doesNotContain("could be")
                .contains("--columns");
    }

    @Test
    void aBurstForOneKeyIsReadWithANotice() {
        assertThat(lines("4,7,100/".repeat(30)).outcome().notices())
                .singleElement()
                .asString()
                .contains("one key");
    }

    @Test
    void rowsThatBeginWithReadOrWriteAreNotBlkparsesSummary() {
        assertThat(lines("op,key,size/Read,1,9/Write,2,9").traits().format()).isEqualTo("csv");
        assertThat(lines("Read,1,9/Write,2,9").error()).doesNotContain("blkparse");
    }

    @Test
    void bareKeysAreNotTakenForRecords() {
        ByteBuffer keys = ByteBuffer.allocate(4000);
        for (int i = 0; keys.hasRemaining(); i++) {
            keys.putInt(0x70000100 + i * 256 + 1 + i % 9);
        }

        assertThat(Read.bytes(keys.array()).error())
                .contains("It could be keys32 or keys64")
                .doesNotContain("twitter");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,id,size                 | the trace is empty
            '# nothing/ /'               | the trace is empty
            year,count,total/2020,1,2    | the header is 'year,count,total'
            5,100/6,100                  | its format is not known
            version https://git-lfs      | Git LFS pointer
            """)
    void whatIsNoTraceIsRefused(String rows, String message) {
        assertThat(Read.text(rows.contains("://") ? rows : rows.replace('/', '\n'))
                        .error())
                .contains(message);
    }

    @Test
    void noiseAndZerosHaveNoFormat() {
        byte[] noise = new byte[4800];
        assertThat(Read.bytes(noise).error()).contains("format is not known", "flashbed list");
        new Random(1).nextBytes(noise);
        assertThat(Read.bytes(noise).error()).contains("It could be keys32 or keys64");
    }

    @Test
    void aFormatThatContradictsTheContentIsRefused() {
        assertThat(Read.text("1,2,3\n".repeat(8)).format("oracleGeneral").error())
                .contains("it is text");
        assertThat(Read.bytes(Read.sampleOf("vscsi")).format("keys").error()).contains("it is binary");
        assertThat(Read.text("1").format("twiter").error()).contains("unknown --format 'twiter'", "twitter, ");
    }

    @Test
    void aBinaryTimeThatLooksLikeAByteOrderMarkIsNotOne() {
        byte[] bytes = Read.sampleOf("oracleGeneral");
        bytes[0] = (byte) 0xff;
        bytes[1] = (byte) 0xfe;

        assertThat(Read.bytes(bytes).traits().format()).isEqualTo("oracleGeneral");
    }

    @Test
    void aLineWithNoEndIsRefusedWithoutReadingOn() {
        InputStream endless = new InputStream() {
            @Override
            public int read() {
                return 'x';
            }

            @Override
            public int read(byte[] into, int offset, int length) {
                Arrays.fill(into, offset, offset + length, (byte) 'x');
                return length;
            }
        };

        assertThat(Read.stdin(endless).error()).contains("line 1: expected a line of at most 65,536 bytes");
        InputStream later = new SequenceInputStream(new ByteArrayInputStream("1\n2\n".getBytes(UTF_8)), endless);
        assertThat(Read.stdin(later).skipBadRows().error()).contains("line 3: expected a line of at most 65,536 bytes");
    }

    @Test
    void lineNumbersHoldAcrossBuffers() {
        for (int pad = 0; pad < 8; pad++) {
            String text = "#" + "x".repeat(pad) + "\r\n" + "1,22,3\r\n1,23,3\r\n".repeat(20_000) + "oops";
            assertThat(Read.text(text).error()).contains("line 40002:");
        }
    }

    /** The example in the manual. */
    public static final class Tenants implements TextFormat {
        @Override
        public String name() {
            return "tenants";
        }

        @Override
        public String summary() {
            return "our proxy's log: tenant,op,key,size";
        }

        @Override
        public List<FormatSetting> settings() {
            return List.of(new FormatSetting("tenant", "1", "the tenant whose requests are read"));
        }

        @Override
        public Decoder decoder(List<String> header, Map<String, String> settings) {
            long tenant = Long.parseLong(settings.get("tenant"));
            return (row, out) -> {
                row.expectFields(4, 4);
                if (row.number(0) == tenant) {
                    out.request(row.op(1), row.id(2), 0, row.number(3), 0);
                } else {
                    out.ignore("another tenant");
                }
            };
        }
    }

    /** A block trace whose settings say which rows count, and where their offset is. */
    public static final class DiskLog implements TextFormat {
        @Override
        public String name() {
            return "disk-log";
        }

        @Override
        public String summary() {
            return "host, then words and an offset";
        }

        @Override
        public List<FormatSetting> settings() {
            return List.of(
                    new FormatSetting("host", "a", "whose rows"), new FormatSetting("offset-column", "1", "from 0"));
        }

        @Override
        public Decoder decoder(List<String> header, Map<String, String> settings) {
            int column = Integer.parseInt(settings.get("offset-column"));
            return (row, out) -> {
                long offset = row.number(column);
                if (row.text(0).equals(settings.get("host"))) {
                    out.blocks(Op.GET, 0, offset, 4096);
                } else {
                    out.ignore("another host");
                }
            };
        }
    }

    private static Read withPlugIn(Class<? extends TraceFormat> format, Path folder, String rows) throws IOException {
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.writeString(services.resolve(TraceFormat.class.getName()), format.getName());
        Path log = Files.writeString(folder.resolve("log"), rows);
        var plugins = new URLClassLoader(new URL[] {folder.toUri().toURL()}, format.getClassLoader());
        return new Read(TraceSource.of(List.of(log.toString()), InputStream.nullInputStream(), plugins));
    }

    @Test
    void aPlugInFormatIsDetectedAndGetsItsSettings(@TempDir Path folder) throws IOException {
        Read read = withPlugIn(Tenants.class, folder, "1,get,5,100\n2,set,6,200\n");

        assertThat(read.traits().settings()).extracting(FormatSetting::name).containsExactly("tenant");
        assertThat(read.briefs()).containsExactly("0 get 5 0+100");
        assertThat(read.setting("tenant", "2").briefs()).containsExactly("0 set 6 0+200");
        assertThat(read.setting("tenant", "two").error()).contains("tenants", "tenant=two");
    }

    @Test
    void detectionTriesAPlugInFormatWithTheUsersValues(@TempDir Path folder) throws IOException {
        Read read = withPlugIn(DiskLog.class, folder, "a,x,y,z,8192\na,x,y,z,0\n");

        assertThat(read.error()).contains("its format is not");
        assertThat(read.setting("offset-column", "4").traits().format()).isEqualTo("disk-log");
        assertThat(read.traits().block()).isTrue();
    }

    @Test
    void aTraceKeepsItsKindWhenTheUsersValuesLeaveOutItsFirstRows(@TempDir Path folder) throws IOException {
        Read read = withPlugIn(DiskLog.class, folder, "a,4096\n".repeat(100) + "b,0\n")
                .setting("host", "b");

        assertThat(read.traits().block()).isTrue();
        assertThat(read.ids()).hasSize(1);
    }
}
