package flashbed.report.internal.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashbed.report.internal.Folder;
import flashbed.settings.SettingException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvFileTest {
    @TempDir
    Path dir;

    private List<Row> read(String text) {
        return new CsvFile(new Folder(dir).results(text)).rows();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "label,erases,hit_ratio,app_wa\n'=SUM(1),7536,0.875,\n",
                "\ufefflabel,erases,hit_ratio,app_wa\r\n'=SUM(1),7536,0.875,\r\n\r\n",
                "sep=;\nlabel;erases;hit_ratio;app_wa\n'=SUM(1);7.536;0,875;\n",
                "label\terases\thit_ratio\tapp_wa\n=SUM(1)\t7,54E+03\t87,5 %\t\n",
                "My runs,,,,\n,,,,\nLabel, Erases ,Hit ratio,app_wa,\n\"'=SUM(1)\",\"7,536\",87.50%,,\n,,,,\n"
            })
    void readsWhatSpreadsheetsSave(String text) {
        assertThat(read(text)).singleElement().satisfies(row -> {
            assertThat(row.text("label")).isEqualTo("=SUM(1)");
            assertThat(row.number("erases")).isIn(7536.0, 7540.0);
            assertThat(row.number("hit_ratio")).isEqualTo(0.875);
            assertThat(row.number("app_wa")).isNaN();
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "x-UTF-16LE-BOM"})
    void readsUtf16(String charset) throws IOException {
        Path file = Files.writeString(dir.resolve("a.csv"), "label\thits\ngröße\t3\n", Charset.forName(charset));
        assertThat(new CsvFile(file).rows().get(0).text("label")).isEqualTo("größe");
    }

    @Test
    void refusesACodePageRatherThanGuessIt() throws IOException {
        Path file = Files.writeString(dir.resolve("a.csv"), "label,hits\ngröße,3\n", ISO_8859_1);
        assertThatThrownBy(() -> new CsvFile(file)).hasMessageContaining("CSV UTF-8");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,234", "1.234", "#DIV/0!"})
    void refusesANumberThatCouldMeanTwoThings(String cell) {
        Row row = read("gc;erases\nhot;5\nquick;" + cell + "\n").get(1);
        assertThatThrownBy(() -> row.number("erases"))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining("line 3: erases is '" + cell + "'");
    }

    @Test
    void refusesARowOfTotals() {
        assertThatThrownBy(() -> read("run,trace,hits\na,t,1\nb,t,2\nTotal,,3\n"))
                .hasMessageContaining("line 4 names no trace");
    }

    @Test
    void namesALineThatWasCutShort() {
        assertThatThrownBy(() -> read("gc,hits,hit_ratio\nhot,1,0.5\nquick,1"))
                .hasMessageContaining("line 3 has 2 cells, but the header has 3");
    }
}
