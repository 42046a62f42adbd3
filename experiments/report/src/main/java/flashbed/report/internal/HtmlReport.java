package flashbed.report.internal;

import flashbed.report.internal.data.CsvFile;
import flashbed.report.internal.data.Manifest;
import flashbed.report.internal.data.Study;
import flashbed.report.internal.html.Charts;
import flashbed.report.internal.html.Page;
import flashbed.report.internal.plot.ResultFiles;
import flashbed.settings.SettingException;
import java.nio.file.Path;

/** report.html: one file that loads nothing from outside. */
public final class HtmlReport {
    public static final String FILE = "report.html";

    private HtmlReport() {}

    /**
     * The page of a folder's results.csv, timeseries.csv and run.json.
     *
     * @throws SettingException if they cannot be read
     */
    public static String of(Path folder) {
        Path results = folder.resolve("results.csv");
        var files = new ResultFiles();
        CsvFile csv = files.csv(results);
        for (String column : new String[] {"run", "trace", "hit_ratio"}) {
            if (!csv.header().has(column)) {
                throw new SettingException(
                        results + " has no column " + column + "; name a folder that flashbed wrote");
            }
        }
        Manifest manifest = files.manifestBeside(results);
        Study study = Study.of(csv.header(), files.rows(results), manifest, true);
        return new Page(study, manifest, new Charts(folder, files, study)).html();
    }
}
