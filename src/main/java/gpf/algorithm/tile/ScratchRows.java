package gpf.algorithm.tile;

/** Scratch rows that are kept from tile to tile and grow on demand. */
public final class ScratchRows {
    private float[][] rows = new float[0][];

    /** At least this many rows of at least this length, with undefined content. */
    public float[][] get(int count, int length) {
        int held = rows.length == 0 ? 0 : rows[0].length;
        if (rows.length < count || held < length) {
            int most = Math.max(count, rows.length);
            int longest = Math.max(length, held);
            // Growing both ways suits tiles that differ a little, and not the shapes that another run has left.
            boolean alike = (double) most * longest <= 1.5 * count * length;
            // Lets the old rows go before the new ones are made.
            rows = new float[0][];
            rows = alike ? RowLoops.allocate(most, longest) : RowLoops.allocate(count, length);
        }
        return rows;
    }

    /** Several sets of rows. Those with the same index lie side by side, so a loop over them reads one stream. */
    public float[][][] interleaved(int sets, int count, int length) {
        get(sets * count, length);
        float[][][] parts = new float[sets][count][];
        for (int i = 0; i < sets * count; i++) {
            parts[i % sets][i / sets] = rows[i];
        }
        return parts;
    }
}
