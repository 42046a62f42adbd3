package flashbed.report.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HtmlReportTest {
    private static final String SCRIPT = "<script>document.title='ran'</script>";
    private static final String CHROMIUM_FLAGS = "--headless --disable-gpu --disable-quic --no-first-run"
            + " --disable-background-networking --disable-component-update --disable-sync"
            + " --allow-file-access-from-files --dump-dom";

    private Folder folder;

    @BeforeEach
    void writeFolder(@TempDir Path dir) {
        folder = new Folder(dir);
        folder.results("""
                run,trace,label,write_budget,requests,hit_ratio,miss_ratio,nand_write_bytes,admitted_bytes,padding_bytes,\
                gc_copied_bytes,ftl_copied_bytes,nand_bytes_per_second,budget_bytes_per_second,new_us
                a,<img src=t.png>,%s,2000000B/s,9,0.5,0.5,1000,500,100,150,250,1000000,2000000,1500
                b,<img src=t.png>,'=SUM(1),2000000B/s,9,0.7,0.3,2048,2048,0,0,0,2000000,2000000,1
                c,<img src=t.png>,wasteful,2000000B/s,9,0.6,0.4,3000,3000,0,0,0,2500000,2000000,1
                d,<img src=t.png>,dram,,9,0.95,0.05,,,,,,,,
                e,<img src=t.png>,greedy,2000000B/s,9,0.9,0.1,10000,10000,0,0,0,3000000,2000000,1
                """.formatted(SCRIPT));
        folder.write("run.json", """
                {"format_version": 1, "version": "1", "command": ["replay", "it's $(x)"], "axes": ["label"], "runs": [
                  {"run": "a", "notices": ["waited for 12% <b>"]}, {"run": "e", "notices": ["waited for 2.5% <b>"]}]}
                """);
        var series = new StringBuilder("run,time_seconds,free_blocks,high_watermark,quick_gc_runs\n");
        for (int second = 1; second <= 50_000; second++) {
            series.append("a," + second + "," + second % 7 + ",10," + (second % 20_011 == 0 ? 1 : 0) + "\n");
        }
        folder.write("timeseries.csv", series.toString());
    }

    private Document page() {
        return Jsoup.parse(HtmlReport.of(folder.path()));
    }

    @Test
    void namesTheBestRunInsideTheBudget() {
        assertThat(page().select(".verdict").text())
                .isEqualTo(
                        "Inside the write budget of 2 MB/s, “=SUM(1)” has the best hit ratio, 0.7000, and writes 100% of the"
                                + " budget. Left out: “dram” has no write budget; “greedy” writes 150% of the budget;"
                                + " “wasteful” writes 125% of the budget.");
    }

    @Test
    void frontHoldsOnlyFlashRunsThatNoOtherBeats() {
        assertThat(page().select("#trade-off tbody td:eq(0)").eachText()).containsExactly(SCRIPT, "=SUM(1)", "greedy");
    }

    @Test
    void splitsWritesBySourceAndNeverDrawsAnEmptyCell() {
        Document page = page();
        assertThat(page.select("#writes tbody tr:eq(0) i").eachAttr("style"))
                .containsExactly("width:5%", "width:1%", "width:1.5%", "width:2.5%");
        assertThat(page.select("#writes").text()).doesNotContain("dram");
        assertThat(page.select("#comparison tbody tr:eq(3)").text()).isEqualTo("dram 0.9500 – –");
    }

    @Test
    void marksRunsWithTheirNoticesAndQuotesTheCommand() {
        Document page = page();
        assertThat(page.select(".notices li").eachText()).containsExactly("waited for 2.5 to 12% <b>.");
        assertThat(page.select(".notes b").eachAttr("title"))
                .containsExactly("waited for 12% <b>", "waited for 2.5% <b>");
        assertThat(page.select("#reproduce pre").text()).isEqualTo("./flashbed replay 'it'\\''s $(x)'");
    }

    @Test
    void claimsForAllRunsOnlyWhatAllHaveAndShowsTheRest() {
        folder.write("run.json", "{\"format_version\": 1, \"axes\": [\"cache\"], \"command\": [\"replay\"]}");
        folder.results("""
                run,trace,cache,dram,admission,flash,ssd,requests,hit_ratio,dram_bytes,stall_seconds
                a,t,log,8388608,reject-first,1073741824,ftl,9,0.5,9437184,0
                b,t,mine,,,1073741824,zns,9,0.4,1024,2
                """);
        Document page = page();

        assertThat(page.select("h1 + p").text()).isEqualTo("flash 1 GiB");
        assertThat(page.select("#comparison tr").eachText())
                .containsExactly(
                        "cache hit ratio DRAM needed time stalled dram admission ssd",
                        "log 0.5000 9 MiB 0 8 MiB reject-first ftl",
                        "mine 0.4000 1 KiB 2 s – – zns");
        assertThat(page.select("#reproduce li").eachText()).contains("dram 8 MiB (1 of 2 runs)");
    }

    @Test
    void readsTheIntervalInSeconds() {
        folder.results("run,trace,interval,requests,hit_ratio\na,t,0.25,9,0.5\n");

        assertThat(page().select("#reproduce li").eachText()).contains("interval 250 ms");
    }

    @Test
    void showsAnUnknownColumnInTheUnitOfItsName() {
        assertThat(page().select("#runs tbody tr:eq(0)").text()).endsWith("1.5 ms a");
    }

    @Test
    void thinsALongSeriesButKeepsEachQuickGc() {
        Document page = page();
        assertThat(page.select("#time path[stroke=#d55e00]").last().attr("d")).matches("(M[0-9. ]+){2}");
        assertThat(page.select("#time").html().length()).isLessThan(30_000);
    }

    @Test
    void comparesDesignsInsideEachChartAndAgainstABaselineAcrossTraces() {
        var rows = new StringBuilder(
                "run,trace,cache,gc,flash,requests,hit_ratio,miss_ratio,nand_write_bytes,flash_share\n");
        List<String> designs = Stream.concat(
                        Stream.of("a b c d e f g fifo".split(" ")).map(gc -> "slab," + gc), Stream.of("fatcache,"))
                .toList();
        for (int trace = 1; trace <= 2; trace++) {
            for (int size = 1; size <= 3; size++) {
                for (String design : designs) {
                    double misses = (design.equals("fatcache,") ? trace * trace : 1) * 0.1;
                    rows.append("r" + rows.length() + ",t" + trace + "," + design + "," + 1000 * trace * size + ",9,"
                            + (1 - misses) + "," + misses + "," + rows.length() + ",0." + size + "\n");
                }
            }
        }
        folder.results(rows.toString());
        folder.write("run.json", "{\"format_version\": 1, \"axes\": [\"trace\", \"cache\", \"gc\", \"flash\"]}");
        Document page = page();

        for (String section : List.of("#traces", "#curves", "#trade-off")) {
            assertThat(page.selectFirst(section + " figure").select("text").eachText())
                    .contains("slab, a", "slab, fifo", "fatcache")
                    .anyMatch(text -> text.endsWith("30%"));
        }
        assertThat(page.selectFirst("#traces table").select("tr").last().text())
                .isEqualTo("fatcache 2.00 4.00 1.00 4.00");
        assertThat(page.selectFirst("#traces pre").text())
                .contains("--relative-to cache=slab,gc=fifo --mean-over trace");
    }

    @Test
    void hasNoCurvesWhereNoNumberWasSwept() {
        assertThat(page().select("section").eachAttr("id"))
                .contains("comparison", "trade-off")
                .doesNotContain("curves");
    }

    @Test
    void refusesAFolderOfALaterFormat() {
        folder.write("run.json", "{\"format_version\": 2}");
        assertThatThrownBy(this::page).hasMessageContaining("format_version");
    }

    @Test
    void inABrowserLoadsNothingSortsAndKeepsLabelsAsText() throws Exception {
        assertThat(page().select("[src], [href], link, iframe, object")).isEmpty();
        folder.write(HtmlReport.FILE, HtmlReport.of(folder.path()));
        Path driver = folder.write("driver.html", """
                <!DOCTYPE html><meta charset="utf-8"><body><script>
                function drive(frame) {
                  const page = frame.contentDocument;
                  const say = text => document.body.appendChild(document.createElement("p")).textContent = text;
                  say(page.title);
                  say(frame.contentWindow.performance.getEntriesByType("resource").length + " loaded");
                  const table = page.querySelector("#comparison table");
                  for (let click = 0; click < 2; click++) {
                    [...table.querySelectorAll("button")].find(button => button.textContent === "NAND writes").click();
                    say([...table.tBodies[0].rows].map(row => row.cells[0].textContent).join(" "));
                  }
                }
                </script><iframe src="report.html" onload="drive(this)"></iframe>
                """);
        assertThat(inChromium(driver).select("p").eachText())
                .containsExactly(
                        "flashbed: 5 runs on <img src=t.png>",
                        "0 loaded",
                        SCRIPT + " =SUM(1) wasteful greedy dram",
                        "greedy wasteful =SUM(1) " + SCRIPT + " dram");
    }

    private Document inChromium(Path file) throws IOException, InterruptedException {
        Optional<Path> chromium = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(dir -> Stream.of(Path.of(dir, "chromium"), Path.of(dir, "chromium-browser")))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(chromium.isPresent() || "true".equals(System.getenv("CI")), "chromium is not on the PATH");
        assertThat(chromium).as("chromium on the PATH").isPresent();
        var command = new ArrayList<>(List.of(
                chromium.get().toString(), "--user-data-dir=" + folder.path().resolve("profile")));
        command.addAll(List.of(CHROMIUM_FLAGS.split(" ")));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        command.add(file.toUri().toString());
        File dom = folder.path().resolve("dom.html").toFile();
        Process process = new ProcessBuilder(command)
                .redirectOutput(dom)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES))
                    .as("chromium ended")
                    .isTrue();
        } finally {
            process.destroyForcibly();
        }
        return Jsoup.parse(dom);
    }
}
