package gpf.support;

import java.io.Serializable;
import java.util.List;

/** The mean, standard deviation and extremes of the finite values seen so far. */
public final class Moments implements Serializable {
    private static final long serialVersionUID = 2;

    private long count;
    private double mean;
    private double deviation;
    private final Extremes extremes = new Extremes();

    public void add(double[] values, int length) {
        Extremes added = Extremes.of(values, length);
        long finite = length - added.missing();
        double low = added.min();
        double high = added.max();
        if (finite == 0) {
            return;
        }
        // Squares are taken within the extremes, so that no magnitude overflows or underflows.
        Scale scale = new Scale(low / 2 + high / 2, Math.max(high / 2 - low / 2, Double.MIN_NORMAL));
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < length; i++) {
            if (Double.isFinite(values[i])) {
                double value = scale.of(values[i]);
                sum += value;
                squares += value * value;
            }
        }
        double average = sum / finite;
        merge(finite, scale.origin + average * scale.unit,
                scale.unit * Math.sqrt(Math.max(0, squares / finite - average * average)));
        extremes.add(added);
    }

    /** Of all parts together. */
    public static Moments of(List<Moments> parts) {
        Moments all = new Moments();
        parts.stream().filter(part -> part.count > 0).forEach(part -> {
            all.merge(part.count, part.mean, part.deviation);
            all.extremes.add(part.extremes);
        });
        return all;
    }

    private void merge(long added, double addedMean, double addedDeviation) {
        count += added;
        double share = (double) added / count;
        double halfGap = addedMean / 2 - mean / 2;
        deviation = Math.hypot(Math.hypot(Math.sqrt(1 - share) * deviation, Math.sqrt(share) * addedDeviation),
                2 * Math.sqrt(share * (1 - share)) * halfGap);
        mean = mean + share * halfGap + share * halfGap;
    }

    public double mean() {
        return mean;
    }

    public double deviation() {
        return deviation;
    }

    public double min() {
        return extremes.min();
    }

    public double max() {
        return extremes.max();
    }
}
