package flashbed.cache.internal.winnow;

import static org.assertj.core.api.Assertions.assertThat;

import flashbed.cache.spi.Item;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddressesTest {
    @ParameterizedTest
    @CsvSource({
        "1024, 262144, 20, 300, true",
        "1024, 262144, 20, 0, false",
        "1024, 262144, 20, 268435456, false",
        "8, 4096, 20, 268435456, true",
        "1024, 262144, 0, 300, false",
        "250000, 8388608, 20, 7, true",
        "250000, 8388608, 20, 8, false",
        "2147483647, 2147483647, 0, 1, false"
    })
    void hasTheSlotAlwaysAndTheOffsetAndSizeIfTheyFit(
            int segments, int segmentBytes, int header, int size, boolean fit) {
        var addresses = new Addresses(segments, segmentBytes, header);
        var segment = new Segment(segments - 1, 0, null);
        int expiring = segment.add(1, 0, size, 1000);
        int slot = segment.add(2, segmentBytes - 1, size, Item.NEVER);

        long address = addresses.of(segment, slot);

        assertThat(address).isPositive();
        assertThat(addresses.segment(address)).isEqualTo(segments - 1);
        assertThat(addresses.slot(address)).isEqualTo(slot);
        assertThat(addresses.size(address)).isEqualTo(fit ? size : 0);
        assertThat(addresses.offset(address)).isEqualTo(fit ? segmentBytes - 1 : 0);
        assertThat(addresses.size(addresses.of(segment, expiring))).isZero();
    }
}
