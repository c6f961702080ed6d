package gpf.io.tiff.container;

import java.util.Arrays;

/** The compressions of TIFF, by their numbers. */
public enum Compression {
    NONE(1, 1), LZW(4096, 5), DEFLATE(4096, 8, 32946), PACK_BITS(64, 32773), JPEG(4096, 7), ZSTD(40000, 50000, 34926);

    private static final String OTHERS = "2=CCITT RLE,3=CCITT Group 3,4=CCITT Group 4,6=old-style JPEG,32809="
            + "ThunderScan,33003=JPEG 2000,33004=JPEG 2000,33005=JPEG 2000,34712=JPEG 2000,34661=JBIG,34676=SGILog,"
            + "34887=LERC,34892=lossy DNG JPEG,34925=LZMA,34927=WebP,34933=PNG,34934=JPEG XR,22610=JPEG XR,50001=WebP,"
            + "50002=JPEG XL,52546=JPEG XL,65000=EER,65001=EER,65002=EER";

    /** It packs data no tighter. */
    final double bestRatio;
    private final int[] numbers;

    Compression(double bestRatio, int... numbers) {
        this.bestRatio = bestRatio;
        this.numbers = numbers;
    }

    public int number() {
        return numbers[0];
    }

    /** Null if it is not read. */
    static Compression of(long number) {
        return Arrays.stream(values()).filter(known -> Arrays.stream(known.numbers).anyMatch(n -> n == number))
                .findFirst().orElse(null);
    }

    static String nameOfOther(long number) {
        return Arrays.stream(OTHERS.split(",")).filter(entry -> entry.startsWith(number + "="))
                .map(entry -> entry.split("=")[1] + " compression").findFirst()
                .orElse("an unknown compression (" + number + ")");
    }
}
