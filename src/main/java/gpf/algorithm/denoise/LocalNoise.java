package gpf.algorithm.denoise;

/** The noise's variance in one plane: the curve at a pixel's brightness, times the share that its place has. */
final class LocalNoise {
    final NoiseCurve curve;

    private final Plane plane;
    private final float[] shares;

    LocalNoise(Plane plane, NoiseCurve curve, float[] shares) {
        this.plane = plane;
        this.curve = curve;
        this.shares = shares;
    }

    /** Times the factors, whose array it keeps for its shares. */
    LocalNoise times(float[] factors) {
        return new LocalNoise(plane, curve, plane.multiply(shares, factors, factors));
    }

    /** The sign of a step towards more light, which is negative in an inverted image. */
    float towardsLight() {
        return curve.gain < 0 ? -1 : 1;
    }

    float[] variance(float[] brightness, float[] target) {
        float dark = (float) curve.dark;
        float least = (float) curve.darkVariance;
        float half = (float) curve.gain / 2;
        for (int i = 0; i < plane.count; i++) {
            float shot = half * (brightness[i] - dark);
            target[i] = (least + (shot + Math.abs(shot))) * shares[i];
        }
        return target;
    }

    /**
     * For a bump on that brightness. Photons that meet by chance make higher bumps than Gaussian noise does, so its
     * light counts too, by the given factor.
     */
    float[] varianceOfBump(float[] brightness, float[] bump, float tail, float[] target) {
        variance(brightness, target);
        float half = (float) (tail * curve.gain / 2);
        for (int i = 0; i < plane.count; i++) {
            float shot = half * bump[i];
            target[i] += (shot + Math.abs(shot)) * shares[i];
        }
        return target;
    }
}
