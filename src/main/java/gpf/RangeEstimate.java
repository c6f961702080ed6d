package gpf;

import java.io.Serializable;

/** An automatic range sigma, and the noise that it was chosen for. Both are 0 if there is none. This is internal. */
public final class RangeEstimate implements Serializable {
    private static final long serialVersionUID = 1;

    public final double noise;
    public final double sigmaRange;

    RangeEstimate(double noise, double sigmaRange) {
        this.noise = noise;
        this.sigmaRange = sigmaRange;
    }
}
