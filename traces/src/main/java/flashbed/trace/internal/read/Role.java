package flashbed.trace.internal.read;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a column can hold, and the header names that say so. */
public enum Role {
    KEY("key cachekey anonymizedkey objid objectid keyid id object obj item itemid hash url"),
    SIZE("size valuesize objsize objectsize valsize valuelen valuelength bytes sizebytes valuebytes length len iosize"),
    KEY_SIZE("keysize keylen keylength keybytes"),
    OP("op operation opcode opname optype iotype type cmd command method rw"),
    TTL("ttl ttls ttlsec ttlseconds"),
    COUNT("opcount count"),
    TIME("time timestamp ts optime clocktime realtime times timesec timeseconds timestamps timestampsec datetime"),
    TIME_MS("timems timestampms tsms"),
    TIME_US("timeus timestampus tsus"),
    TIME_NS("timens timestampns tsns"),
    OFFSET("offset offsetbytes"),
    SECTOR("sector lba lbn"),
    SECTORS("sectors nsectors numsectors sectorcount sizesectors"),
    VOLUME("volume volumeid device deviceid disk disknumber asu lun lunid dev devid diskid vol volid");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<String> headerNames;

    Role(String headerNames) {
        this.headerNames = List.of(headerNames.split(" "));
    }

    /** The role that a header name stands for, if any. */
    public static @Nullable Role of(String headerName) {
        String name = plain(headerName);
        for (Role role : values()) {
            if (role.headerNames.contains(name)) {
                return role;
            }
        }
        return null;
    }

    /** A name without what does not tell names apart: letter case, spaces and punctuation. */
    public static String plain(String name) {
        StringBuilder plain = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            if (Character.isLetterOrDigit(name.charAt(i))) {
                plain.append(Character.toLowerCase(name.charAt(i)));
            }
        }
        return plain.toString();
    }

    /** Of two columns with this role, the one with the lower rank is meant. */
    public int rank(String headerName) {
        return headerNames.indexOf(plain(headerName));
    }

    /** Its name in {@code --columns}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
