package gpf.image;

import gpf.Progress;
import ij.process.LUT;
import java.awt.Rectangle;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Tells a lookup table over intensities from the palette of a colour picture, whose indices must not be averaged. */
public final class Palettes {
    public static final String REFUSAL = "the pixels of an 8-bit colour image are palette entries, not intensities. "
            + "Convert it first, in ImageJ with Image > Type > RGB Color.";
    /** Lookup tables change by a few levels from one entry to the next; palettes jump about. */
    private static final int LARGEST_MEAN_STEP = 12;
    private static final int ENTRIES = 256;
    private static final int GREY = 0x010101;

    private Palettes() {
    }

    public static boolean isRamp(IndexColorModel colours) {
        double steps = 0;
        for (int i = 1; i < colours.getMapSize(); i++) {
            steps += Math.abs(colours.getRed(i) - colours.getRed(i - 1))
                    + Math.abs(colours.getGreen(i) - colours.getGreen(i - 1))
                    + Math.abs(colours.getBlue(i) - colours.getBlue(i - 1));
        }
        return steps <= LARGEST_MEAN_STEP * colours.getMapSize();
    }

    /**
     * The intensities or colours that a volume of 8-bit indices stands for. Only the entries in use count: writers pad
     * palettes, and keep colours for annotations in grey ones.
     */
    public static Volume resolve(Volume indices, IndexColorModel palette) {
        int[] colours = new int[ENTRIES];
        palette.getRGBs(colours);
        boolean smooth = palette.getMapSize() == ENTRIES && isRamp(palette)
                && IntStream.range(1, ENTRIES).allMatch(i -> step(colours, i - 1, i) <= 4 * LARGEST_MEAN_STEP);
        int[] used = smooth ? IntStream.range(0, ENTRIES).toArray() : usedEntries(indices);
        int steps = IntStream.range(1, used.length).map(i -> step(colours, used[i - 1], used[i])).sum();
        if (Arrays.stream(used).allMatch(i -> (colours[i] & 0xffffff) == GREY * i)) {
            return indices;
        } else if (smooth || used.length > 1 && steps <= LARGEST_MEAN_STEP * (used[used.length - 1] - used[0])) {
            indices.metadata().luts = new LUT[] {through(colours, used)};
            return indices;
        }
        boolean grey = Arrays.stream(used).allMatch(i -> (colours[i] & 0xffffff) == GREY * (colours[i] & 0xff));
        return lookedUp(indices, colours, grey ? 1 : 3);
    }

    private static int step(int[] colours, int from, int to) {
        return IntStream.of(0, 8, 16).map(shift ->
                Math.abs((colours[to] >> shift & 0xff) - (colours[from] >> shift & 0xff))).sum();
    }

    private static int[] usedEntries(Volume indices) {
        boolean[] used = new boolean[ENTRIES];
        for (int c = 0; c < indices.layout().channels; c++) {
            Channel channel = Channel.raw(indices, c);
            channel.forEachStripToRead(indices.layout().interval(), Progress.none(),
                    (slice, frame, area) -> {
                        for (byte index : (byte[]) channel.read(slice, frame, area)) {
                            used[index & 0xff] = true;
                        }
                    });
        }
        return IntStream.range(0, ENTRIES).filter(i -> used[i]).toArray();
    }

    /** Filtered values fall between the entries in use, so the colours there must too. */
    private static LUT through(int[] colours, int[] used) {
        byte[][] table = new byte[3][ENTRIES];
        int below = 0;
        for (int i = 0; i < ENTRIES; i++) {
            below += below + 2 < used.length && i > used[below + 1] ? 1 : 0;
            double share = Math.max(0, Math.min(1, (double) (i - used[below]) / (used[below + 1] - used[below])));
            for (int c = 0; c < 3; c++) {
                table[c][i] = (byte) Math.round((1 - share) * (colours[used[below]] >> 16 - 8 * c & 0xff)
                        + share * (colours[used[below + 1]] >> 16 - 8 * c & 0xff));
            }
        }
        return new LUT(table[0], table[1], table[2]);
    }

    private static Volume lookedUp(Volume indices, int[] colours, int samples) {
        Layout from = indices.layout();
        indices.metadata().luts = null;
        indices.metadata().displayRanges = null;
        indices.metadata().notes.add("The palette was turned into " + (samples == 1 ? "grey values." : "RGB."));
        return new View(indices, new Layout(from.width, from.height, from.channels * samples, from.slices, from.frames,
                from.type, samples == 3)) {
            @Override
            public void read(int channel, int slice, int frame, Rectangle area, Object out, int at) {
                indices.read(channel / samples, slice, frame, area, out, at);
                byte[] pixels = (byte[]) out;
                for (int i = at; i < at + area.width * area.height; i++) {
                    pixels[i] = (byte) (colours[pixels[i] & 0xff] >> 16 - 8 * (channel % samples));
                }
            }
        };
    }
}
