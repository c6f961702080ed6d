package gpf.engine.tile;

import java.io.Serializable;

/**
 * Counts what the denoiser removed, in bands from the finest on, as energies that are 1 for noise. Whole numbers keep
 * the verdict the same in whatever order tiles end. One thread writes to it at a time.
 */
public final class Removed implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int BANDS = 3;
    private static final double UNIT = 1e-3;
    /** Noise has no more energy than this in any band, and no more times that of the finest in a coarser one. */
    private static final double MOST_ENERGY = 2;
    private static final double OUTLIER_MARGIN = 1.4;
    private static final double MOST_OUTLIERS = 1e-4;
    /** Where hardly anything was removed, its shape does not matter. */
    private static final double LEAST_ENERGY = 0.01;

    private final long[] pixels = new long[BANDS];
    private final long[] energy = new long[BANDS];
    private long outliers;

    /** The factor on a band's threshold. The finest band's mean energy shows a noise that was given too large. */
    public static double outlierFactor(double finest) {
        return Math.max(LEAST_ENERGY, Math.min(1, OUTLIER_MARGIN * finest));
    }

    public void add(int band, long count, double sum, long farOut) {
        pixels[band] += count;
        energy[band] += Math.round(sum / UNIT);
        outliers += farOut;
    }

    public void add(Removed other) {
        for (int band = 0; band < BANDS; band++) {
            pixels[band] += other.pixels[band];
            energy[band] += other.energy[band];
        }
        outliers += other.outliers;
    }

    public boolean passesAsNoise() {
        double finest = mean(0);
        return finest <= MOST_ENERGY && Math.max(mean(1), mean(2)) <= MOST_ENERGY * Math.max(LEAST_ENERGY, finest)
                && outliers <= MOST_OUTLIERS * pixels[0];
    }

    private double mean(int band) {
        return UNIT * energy[band] / Math.max(1, pixels[band]);
    }
}
