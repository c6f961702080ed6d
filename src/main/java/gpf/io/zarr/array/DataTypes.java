package gpf.io.zarr.array;

import gpf.io.ForeignType;
import ij.util.Tools;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/** The names of types in the two versions of Zarr. */
public final class DataTypes {
    private static final String LETTERS = "iufc";
    private static final List<String> KINDS = Arrays.asList("int", "uint", "float", "complex");

    private DataTypes() {
    }

    /** Of a number or a truth value; empty for any other type. */
    public static String v3Name(String v2Name) {
        return v2Name.matches("[<>|]b1") ? "bool" : !v2Name.matches("[<>|][" + LETTERS + "]\\d\\d?") ? ""
                : KINDS.get(LETTERS.indexOf(v2Name.charAt(1))) + Byte.SIZE * Integer.parseInt(v2Name.substring(2));
    }

    /** The reverse of {@link #v3Name}. */
    public static String v2Name(String v3Name, ByteOrder endian) {
        int kind = KINDS.indexOf(v3Name.replaceFirst("\\d{1,3}$", ""));
        if (kind < 0 || KINDS.contains(v3Name)) {
            return v3Name.equals("bool") ? "|b1" : "";
        }
        int bytes = Integer.parseInt(v3Name.replaceAll("\\D", "")) / Byte.SIZE;
        return (bytes == 1 ? "|" : endian == ByteOrder.BIG_ENDIAN ? ">" : "<") + LETTERS.charAt(kind) + bytes;
    }

    /** A fill value of floats, which Zarr v3 may give by its bits. NaN for what is no number. */
    public static double real(String text) {
        if (!text.matches("0x(\\p{XDigit}{4}|\\p{XDigit}{8}|\\p{XDigit}{16})")) {
            return Tools.parseDouble(text);
        }
        long bits = Long.parseUnsignedLong(text.substring(2), 16);
        return text.length() == 6 ? ForeignType.half((short) bits)
                : text.length() == 10 ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
    }
}
