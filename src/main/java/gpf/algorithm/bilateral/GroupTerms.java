package gpf.algorithm.bilateral;

import gpf.algorithm.simd.VectorLoops;
import java.util.Arrays;

/** Makes the terms of one group of levels, and adds their products with its blur to the sums of the core. */
final class GroupTerms {
    private static final int RUN = 256;
    /** The vectors of memory that collecting takes. */
    static final int SCRATCH = 2 * RUN;
    private static final float[] ONES = new float[RUN];

    /** The group's bit in the cells. */
    final int group;
    /** Whether the blurred terms are the pixels' own, and not those times their values. */
    final boolean plain;
    /** Per lane, the most that the sliding sums can be off. */
    final float[] drift;

    private final VectorLoops loops;
    private final float[] levels;
    private final float[] values;
    private final float[] centres;
    private final float[] sums;
    private final float[] moments;
    private final int pitch;

    static {
        Arrays.fill(ONES, 1);
    }

    /**
     * @param values what the terms are multiplied by before the blur, or null
     * @param pitch of the core's rows in the sums and the moments: whole vectors, whose spare lanes get rubbish
     */
    GroupTerms(VectorLoops loops, int group, float[] centres, float[] levels, float[] values, float[] sums,
            float[] moments, int pitch) {
        this.loops = loops;
        this.group = group;
        this.centres = centres;
        this.levels = levels;
        this.values = values;
        this.sums = sums;
        this.moments = moments;
        this.pitch = pitch;
        plain = values == null;
        drift = new float[centres.length];
    }

    /** What is to be blurred, for the pixels from this place in the grid on. */
    void make(int place, int count, float[] memory, int at) {
        for (int done = 0; done < count; done += RUN) {
            loops.terms(levels, place + done, Math.min(RUN, count - done), plain ? ONES : values,
                    plain ? 0 : place + done, centres, memory, at + done * centres.length);
        }
    }

    /** @param own where the pixels' own terms lie, or -1 to have them made */
    void collect(float[] memory, int scratch, int blurred, int own, int place, int row, int x, int count) {
        int lanes = centres.length;
        for (int done = 0; done < count; done += RUN) {
            int now = Math.min(RUN, count - done);
            int fresh = scratch + RUN * lanes;
            if (own < 0) {
                loops.terms(levels, place + done, now, ONES, 0, centres, memory, fresh);
            }
            loops.collect(memory, blurred + done * lanes, own < 0 ? fresh : own + done * lanes, scratch,
                    (now + lanes - 1) / lanes * lanes, centres, levels, place + done, sums, moments,
                    row * pitch + x + done);
        }
    }
}
