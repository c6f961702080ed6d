package gpf;

import gpf.algorithm.noise.PooledSample;

/** Patches from several images of x, y, z and t, on which one estimate is measured for them all. This is internal. */
public final class NoisePool {
    /** An image with a shorter side would cut all patches down to its size. */
    public static final int SIDE = PooledSample.SIDE;

    private final DenoiseSettings settings;
    private final PooledSample patches;

    /** About this many images will be added. */
    public NoisePool(DenoiseSettings settings, int images) {
        this.settings = settings;
        patches = new PooledSample(settings::mayMix, images);
    }

    /** The image is not needed afterwards. */
    public void add(Source image) {
        if (!settings.given().isComplete()) {
            patches.add(image.planes(), image.sampleSize);
        }
    }

    /** Measures what the settings do not give. */
    public NoiseEstimate estimate() {
        return settings.given().isComplete() ? settings.estimate().get()
                : new NoiseEstimate(patches.measure(settings.given()));
    }
}
