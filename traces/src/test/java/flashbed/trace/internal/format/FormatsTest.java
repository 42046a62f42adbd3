package flashbed.trace.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import flashbed.trace.internal.Dialect;
import flashbed.trace.internal.Read;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What each format makes of its sample and of its quirks. */
class FormatsTest {
    private static final long LCS_MAGIC = 0x123456789abcdef0L;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            twitter        | 0 set # 6+100 ttl 60, 0.5 get # 7+0, 1 get 12 2+30, 1.5 replace 12 2+31 ttl 5, 2 add 13 2+8, 2.5 delete 12 2+0
            twitter-binary | 0 set 71 20+300 ttl 2592000, 0.5 get 71 20+300, 1 modify 72 1023+4194303, 2 delete 71 20+0
            meta           | 0 get # 40+0, 0.5 get # 40+0, 1 set 18446744073709551615 30+70 ttl 3600, 2 get 18446744073709551615 30+70, 3 delete 5 20+0
            ibm            | 0 set # 0+5000, 0.25 get # 0+5000, 0.5 get 21 0+0, 0.75 set 22 0+300, 1 get 23 0+0, 1.25 delete 22 0+0
            oracleGeneral  | 0 get 61 0+100, 0.5 get 18446744073709551615 0+3000000000, 1 get 61 0+100, 3 get 62 0+0
            lcs            | 0 set 81 0+5000000000 ttl 60, 1 get 81 0+5000000000, 2 delete 82 0+10
            vscsi          | 0 set 0 0+4096, 0 set 1 0+4096, 0.00025 get 2 0+4096, 1 set 3 0+4096
            vscsi-csv      | 0 set 0 0+4096, 0 set 1 0+4096, 1 get 2 0+4096, 3 get 3 0+4096
            msr            | 0 set # 0+4096, 0 set # 0+4096, 0.0000001 get # 0+4096, 1 get # 0+4096, 2 get # 0+4096
            spc            | 0 set 1 0+4096, 0.25 get # 0+4096, 1.5 get 1 0+4096, 1.5 get 2 0+4096
            alibaba        | 0 set 1 0+4096, 0.25 get # 0+4096, 1.5 get 1 0+4096, 1.5 get 2 0+4096
            tencent        | 0 set 1 0+4096, 1 get # 0+4096, 2 get 1 0+4096, 2 get 2 0+4096
            arc            | 0 get 2 0+4096, 0.0001 get 0 0+4096, 0.0001 get 1 0+4096, 0.0003 get 2 0+4096
            disksim        | 0 set # 0+4096, 0.25 get 1 0+4096, 0.25 get 2 0+4096, 1 get 2 0+4096
            blkparse       | 0 set # 0+4096, 0 set # 0+4096, 0.5 get # 0+4096, 1 delete # 0+4096
            fiu            | 0 set # 0+4096, 0.25 get # 0+4096, 1 get # 0+4096
            systor         | 0 set 2 0+4096, 0.75 get # 0+4096, 1 get 2 0+4096
            thesios        | 0 set # 0+4096, 0.25 get # 0+4096, 1 get # 0+4096
            meta-storage   | 0 set # 0+4096, 0 set # 0+4096, 1 get # 0+4096, 1.5 get # 0+4096, 2 get # 0+4096
            meta-cdn       | 0 get 91 0+9000 ttl 3600, 0.25 get 92 0+700 ttl 60, 1 get 91 0+9000 ttl 3600
            wikipedia      | 0 get # 0+900, 0.5 get 56 0+70, 1 get # 0+900
            tencent-photo  | 0 get # 0+5000, 1 get # 0+3000, 2 get # 0+900, 3 get # 0+5000
            keys32         | 0 get 101 0+1024, 0.0001 get 102 0+1024, 0.0002 get 101 0+1024, 0.0003 get 103 0+1024
            keys64         | 0 get 101 0+1024, 0.0001 get 18446744073709551615 0+1024, 0.0002 get 101 0+1024
            csv            | 0 set 31 0+100 ttl 60, 0.25 get # 0+0, 1.5 get 31 0+100
            time-id-size   | 0 get 41 0+100, 0.5 get 42 0+200, 1 get 41 0+100
            keys           | 0 get 51 0+1024, 0.0001 get # 0+1024, 0.0002 get 7 0+1024, 0.0003 get # 0+1024, 0.0004 get 51 0+1024
            """)
    void readsItsSample(String format, String requests) {
        assertThat(String.join(
                        ", ", Read.bytes(Read.sampleOf(format)).format(format).briefs()))
                .isEqualTo(requests);
    }

    @Test
    void hostAndDiskArePartOfAnMsrKey() {
        long[] ids = Read.bytes(Read.sampleOf("msr")).ids();

        assertThat(Arrays.copyOf(ids, 4)).doesNotHaveDuplicates();
        assertThat(ids[4]).isEqualTo(ids[1]);
    }

    @ParameterizedTest
    @CsvSource({"fiu, 2", "systor, 2", "thesios, 2", "meta-storage, 3", "blkparse, 2", "tencent-photo, 3"})
    void everyColumnOfAKeyTellsKeysApart(String format, int keys) {
        assertThat(Read.bytes(Read.sampleOf(format)).census().keys()).isEqualTo(keys);
    }

    @Test
    void anArcTraceOfSingleBlocksCountsPages() {
        assertThat(Read.text("1 1 0 0\n2 1 0 0\n1 1 0 0").ids()).containsExactly(1, 2, 1);
    }

    @Test
    void diskSimsFractionsAreMilliseconds() {
        assertThat(Read.text("0.5 0 8 8 1\n2.0 0 8 8 0").timesNs()).containsExactly(0, 1_500_000);
    }

    @Test
    void aBlkparseFileWithNoQueueingIsReadByItsDispatches() {
        String rows = new String(Read.sampleOf("blkparse"), UTF_8).replaceAll(".* Q .*\n", "");

        assertThat(Read.text(rows).briefs()).containsExactly("0 set # 0+4096", "0 set # 0+4096");
    }

    @Test
    void tencentsOffsetsMayBeBytesAndTheRemedyThatItNamesWorks() {
        String rows = "1538400000,1024,8,1,7\n1538400001,8192,16,0,7\n1538400002,20480,1,0,7\n";
        Read.Outcome outcome = Read.text(rows).outcome();
        String columns = "time=1,sector=2,sectors=3,op=4,volume=5";

        assertThat(outcome.requests())
                .isEqualTo(Read.text("1538400000,2,8,1,7\n1538400001,16,16,0,7\n1538400002,40,1,0,7\n")
                        .requests());
        assertThat(outcome.notices())
                .singleElement()
                .asString()
                .contains("read as bytes", columns + " --op-codes 0=get,1=set");
        assertThat(Read.text(rows)
                                .columns(columns)
                                .setting(Dialect.OP_CODES, "0=get,1=set")
                                .ids()[0]
                        - outcome.requests().get(0).id())
                .isEqualTo(128);
    }

    @Test
    void rowsThatAreNoRequestsAreReported() {
        assertThat(Read.bytes(Read.sampleOf("vscsi")).outcome().notices())
                .containsExactly("Left out 1 row with a SCSI command that neither reads nor writes.");
    }

    @Test
    void splitOffKeepsABlockRequestWholeUnderItsFirstSector() {
        assertThat(Read.bytes(Read.sampleOf("spc")).split(0).briefs())
                .containsExactly("0 set 8 0+4096", "0.25 get # 0+512", "1.5 get 15 0+1024");
    }

    @Test
    void aTwitterKeyMayHoldCommasAndQuotes() {
        long[] ids = Read.text("""
                0,a,b,,c,6,10,1,get,0
                0,"a,b,,c",6,10,1,get,0
                0,a,b,,d,6,10,1,get,0
                0,"a,2,10,1,get,0
                0,x"y,3,10,1,get,0
                0,"x""y",3,10,1,get,0
                """).ids();

        assertThat(ids).hasSize(6);
        assertThat(ids[0]).isEqualTo(ids[1]).isNotIn(ids[2], ids[3]);
        assertThat(ids[4]).isEqualTo(ids[5]);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            key,op,size,op_count,key_size                         | 9,SET,70,2,30          | 0.0001 set 9 30+70
            key,op,size,op_count,key_size,ttl                     | 9,SET,70,2,30,60       | 0.0001 set 9 30+70 ttl 60
            op_time,key,key_size,op,op_count,size,cache_hits,ttl  | 5,9,30,SET,2,70,0,60   | 0.5 set 9 30+70 ttl 60
            """)
    void everyMetaReleaseIsReadByItsHeader(String header, String row, String second) {
        Read read = Read.text(header + "\n" + row);

        assertThat(read.traits().format()).isEqualTo("meta");
        assertThat(read.briefs()).hasSize(2).endsWith(second);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "1000001", "9000000000000000000"})
    void refusesAnOpCountOutOfRange(String count) {
        assertThat(Read.text("key,op,size,op_count,key_size\n1,GET,1,1,1\n1,GET,1," + count + ",1")
                        .error())
                .contains("line 3: expected an op_count from 1 to 1,000,000");
    }

    @Test
    void refusesABlockRequestOfTooManyPages() {
        assertThat(Read.text("0,R,0,900000000000,1").error()).contains("line 1", "at most 1,000,000 pages");
    }

    @Test
    void readsVscsiVersion2() {
        ByteBuffer bytes = ByteBuffer.allocate(80);
        bytes.order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < 2; i++) {
            bytes.putShort((short) (0x28 + 2 * i))
                    .putShort((short) 0x200)
                    .putInt(i)
                    .putInt(512)
                    .putInt(1);
            bytes.putLong(8 + 8 * i).putLong(1_000_000L * i).putLong(300);
        }

        assertThat(Read.bytes(bytes.array()).briefs()).containsExactly("0 get 1 0+4096", "1 set 2 0+4096");
    }

    @ParameterizedTest
    @CsvSource({
        "1, 24, get",
        "2, 28, set",
        "3, 36, set",
        "4, 40, set",
        "5, 44, set",
        "6, 52, set",
        "7, 68, set",
        "8, 100, set"
    })
    void readsEveryLcsVersion(int version, int recordBytes, String op) {
        ByteBuffer bytes = ByteBuffer.allocate(8192 + 2 * recordBytes);
        bytes.order(ByteOrder.LITTLE_ENDIAN);
        bytes.putLong(LCS_MAGIC).putLong(version).putLong(24, 2).putLong(8184, LCS_MAGIC);
        for (int i = 0; i < 2; i++) {
            int at = 8192 + i * recordBytes;
            bytes.putInt(at, i).putLong(at + 4, 40 + i).putInt(at + 12, 300).put(at + (version < 3 ? 16 : 20), (byte)
                    3);
        }

        assertThat(Read.bytes(bytes.array()).briefs())
                .containsExactly("0 " + op + " 40 0+300", "1 " + op + " 41 0+300");
        assertThat(Read.bytes(Arrays.copyOf(bytes.array(), 8192 + recordBytes)).error())
                .contains("2 records that the header promises");
        bytes.putLong(8, 9);
        assertThat(Read.bytes(bytes.array()).error()).contains("lcs version 1 to 8");
    }

    @Test
    void readsThe2024LcsLayoutDespiteItsUninitializedFields() {
        byte[] records = Read.sampleOf("oracleGeneral");
        ByteBuffer bytes = ByteBuffer.allocate(1024 + records.length);
        bytes.order(ByteOrder.LITTLE_ENDIAN);
        Arrays.fill(bytes.array(), (byte) 3);
        bytes.putLong(LCS_MAGIC)
                .put("<IQIQ".getBytes(UTF_8))
                .put(248, new byte[] {2, 3, 1})
                .put(252, (byte) 4);
        bytes.putLong(488, 4)
                .putInt(1000, 4)
                .putInt(1004, 24)
                .putLong(1016, LCS_MAGIC)
                .put(1024, records);

        assertThat(Read.bytes(bytes.array()).requests())
                .isEqualTo(Read.bytes(records).requests());
    }

    @Test
    void columnsAreGivenByNumberOrByName() {
        assertThat(Read.text("x,5,100\ny,6,200").columns("key=2,size=3").briefs())
                .containsExactly("0 get 5 0+100", "0.0001 get 6 0+200");
        assertThat(Read.text("When,Who,Verb\n10,5,SET\n260,6,get")
                        .columns("time_ms=when,key=Who,op=3")
                        .objectBytes(7)
                        .briefs())
                .containsExactly("0 set 5 0+7", "0.25 get 6 0+7");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            kye=1           | unknown role 'kye'; the known ones are key, size
            key=0           | give a number from 1
            key=1,key=2     | gives key twice
            size=2          | needs either key or
            key             | where ROLE=COLUMN belongs
            key=9           | line 1: expected at least 9 columns, found 2
            """)
    void badColumnsGetARemedy(String columns, String message) {
        assertThat(Read.text("1,2").columns(columns).error()).contains(message);
    }

    @Test
    void aCsvWithOffsetsIsABlockTrace() {
        Read read = Read.text("disk,rw,offset,length\nsda,W,4000,200\nsdb,R,0,1");

        assertThat(read.traits().block()).isTrue();
        assertThat(read.ids()).hasSize(3).doesNotHaveDuplicates();
    }

    @Test
    void columnsThatAreNotReadAreReported() {
        assertThat(Read.text("key,size,weight\n1,2,3").outcome().notices())
                .singleElement()
                .asString()
                .contains("not read: 'weight'");
    }

    @Test
    void timesMayBeDatesOrUnixMilliseconds() {
        assertThat(Read.text("time,key\n2024-01-31 23:59:59,1\n2024-02-01T01:00:01.5+01:00,2")
                        .timesNs())
                .containsExactly(0, 2_500_000_000L);
        Read.Outcome outcome =
                Read.text("1700000000000,1,10\n1700000000250,2,10").outcome();
        assertThat(outcome.requests().get(1).timeNs()).isEqualTo(250_000_000);
        assertThat(outcome.notices()).singleElement().asString().contains("read as milliseconds");
    }
}
