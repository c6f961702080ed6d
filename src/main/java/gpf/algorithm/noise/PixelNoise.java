package gpf.algorithm.noise;

import gpf.algorithm.denoise.NoiseMap;
import gpf.algorithm.denoise.NoiseProbe;
import gpf.support.WorkerPool;
import java.util.List;

/** The noise of each pixel of a sample, as the denoiser would take it. */
final class PixelNoise {
    /** A cell in which the probe sees this many times the noise holds an edge. */
    private static final double EDGE = 4;

    private final NoiseEstimator found;
    private final PatchSample sample;
    private final int width;
    private final int height;

    PixelNoise(NoiseEstimator found) {
        this.found = found;
        sample = found.sample;
        width = sample.size[0];
        height = sample.size[1];
    }

    /** By patch; NaN at a missing pixel. */
    List<float[]> variances() {
        NoiseMap map = new NoiseMap(found.curve, found.correlation);
        int area = width * height;
        return WorkerPool.map(sample.patches.size(), index -> {
            double[] patch = sample.patches.get(index);
            float[] variances = new float[patch.length];
            float[] shares = new float[area];
            for (int start = 0; start < patch.length; start += area) {
                map.shares(sample.combined(patch, start, 1, patch, start, 0), width, height, shares);
                for (int i = 0; i < area; i++) {
                    double value = patch[start + i];
                    variances[start + i] = Double.isNaN(value) ? Float.NaN
                            : shares[i] * (float) found.curve.variance(value);
                }
            }
            return variances;
        });
    }

    /** How much of a pixel's noise shows in the same pixel of a guide, in the first plane of each patch. */
    double showingIn(PatchSample guide) {
        NoiseProbe probe = new NoiseProbe(width, height, NoiseMap.CELL);
        double shared = 0;
        double own = 0;
        for (int b = 0; b < sample.patches.size(); b++) {
            double[] patch = sample.patches.get(b);
            float[] plane = sample.combined(patch, 0, 1, patch, 0, 0);
            float[] brightness = probe.brightness(plane);
            float[] energy = probe.energy(plane, 1, 1);
            float[] sums = probe.energy(sample.combined(patch, 0, 1, guide.patches.get(b), 0, 1), 1, 1);
            float[] differences = probe.energy(sample.combined(patch, 0, 1, guide.patches.get(b), 0, -1), 1, 1);
            for (int i = 0; i < energy.length; i++) {
                if (energy[i] < EDGE * found.curve.pixelVariance(brightness[i]) && !Float.isNaN(sums[i])) {
                    shared += (sums[i] - differences[i]) / 4;
                    own += energy[i];
                }
            }
        }
        return own > 0 ? shared / own : 0;
    }
}
