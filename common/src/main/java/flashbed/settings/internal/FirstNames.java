package flashbed.settings.internal;

import java.util.Set;

/**
 * The names that the first release had. A plug-in was free to use any other, so a name that flashbed has taken since gives way
 * to a plug-in's.
 */
public final class FirstNames {
    private static final Set<String> SETTINGS = words("""
            format columns object-size split limit repeat sample rate skip-bad-rows seed fill warmup interval label
            verify cache dram dram-budget item-header admission admit-probability history write-budget gc ops
            slab-memory index-memory slab-size background-flush background-gc gc-jobs gc-period growth-factor
            min-slot size-classes digest-bits slab-header index-entry evict-by-key reinsert-hits set-size bloom-bytes
            log-share threshold readmission rrip-bits hit-bits log-partitions segment-size small-limit soc-share
            compact-key compact-value compact-values compact-promotion compact-expiry compact-slab resize-to
            resize-at s3fifo-small s3fifo-ghost s3fifo-promotion quick-victim quick-factor quick-top-up merge-width
            copy-limit unread-worth pool-growth watermark-growth ops-decay pool-min pool-start pool-max low-min
            low-start low-max high-min high-start high-max ops-percent queueing-window queueing-gap flash ssd
            channels luns block-size page-size nand queue-depth pe-cycles pe-spread bad-blocks wear-gap ftl-spare
            ftl-gc ftl-choices trim device device-path force
            """);
    private static final Set<String> EXTENSIONS = words("""
            slab fatcache log soc kangaroo hybrid compact lru fifo s3fifo none adaptive quick normal greedy
            cost-benefit hot self-tuning static queueing all random reject-first budget
            """);
    private static final Set<String> MEASURES = words("""
            run trace requests gets sets deletes hits misses rejected hit_ratio miss_ratio byte_hit_ratio inserts
            inserted_bytes rejected_bytes app_wa device_wa total_wa admitted_bytes host_write_bytes nand_write_bytes
            nand_read_bytes erases quick_gc_runs normal_gc_runs gc_copied_bytes gc_dropped_bytes ftl_copied_bytes
            flash_reads flushed_slabs partial_slabs reclaimed_slabs forced_drops index_dropped_slabs levelled_slabs
            not_admitted damaged_reads failed_writes dram_hits log_hits set_hits log_write_bytes set_write_bytes
            set_reads set_writes bloom_negatives bloom_false_positives padding_bytes bloom_false_positive_ratio
            flash_live_share stall_seconds erase_min erase_max erase_stddev dwpd lifetime_years nand_bytes_per_second
            budget_bytes_per_second raw_bytes usable_bytes spare_bytes ftl_reserve_bytes ftl_map_bytes get_p50_us
            get_p99_us get_p999_us set_p99_us virtual_seconds requests_per_second objects dram_bytes retired_blocks
            dram_bits_per_object skipped_rows wrong_values wall_seconds
            """);

    private FirstNames() {}

    private static Set<String> words(String text) {
        return Set.of(text.split("[ \n]"));
    }

    public static boolean hasSetting(String name) {
        return SETTINGS.contains(name);
    }

    /** A column of the results that is not a setting's. */
    public static boolean hasMeasure(String column) {
        return MEASURES.contains(column);
    }

    static boolean hasExtension(String name) {
        return EXTENSIONS.contains(name);
    }
}
