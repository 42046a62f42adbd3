package flashbed.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import flashbed.harness.internal.plan.Catalog;
import flashbed.report.internal.chart.Unit;
import flashbed.settings.Setting;
import flashbed.settings.internal.Extensions;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A picture is drawn from files alone and tells a unit by its column's name, so the names are held to the declarations here. */
class SettingUnitsTest {
    @Test
    void theSettingsThatAreShownAsPercentagesAreThoseDeclaredAsShares() {
        assertThat(new Catalog(Extensions.builtIn()).all())
                .filteredOn(setting -> (Unit.of(Catalog.column(setting.name())) == Unit.PERCENT)
                        != setting.unit().equals("P%"))
                .extracting(Setting::name)
                .as("missing from Unit.PERCENTS, or wrongly there")
                .isEmpty();
    }

    @Test
    void theSettingsThatAreShownAsSizesAreThoseDeclaredAsSizes() {
        for (Setting<?> setting : new Catalog(Extensions.builtIn()).all()) {
            assertThat(Unit.of(Catalog.column(setting.name())) == Unit.BYTES)
                    .as("--%s %s, in Unit.SIZES", setting.name(), setting.unit())
                    .isEqualTo(List.of("SIZE", "SIZE|off").contains(setting.unit())
                            || setting.name().endsWith("-bytes"));
        }
    }
}
