package gpf;

import java.io.Serializable;

/** An automatic range sigma, and the noise that it was chosen for. Both are 0 if there is none. This is internal. */
public final class RangeEstimate implements Serializable {
    private static final long serialVersionUID = 2;

    public final NoiseEstimate noise;
    public final double sigmaRange;

    RangeEstimate(NoiseEstimate noise, double sigmaRange) {
        this.noise = noise;
        this.sigmaRange = sigmaRange;
    }
}
