package gpf;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The filter as it is defined, summed naively in double precision. It shares no code with the product. */
public final class Reference {
    private final double[] values;
    private final double[] guide;
    private final long[] size;
    private final GpfSettings settings;
    private final double[][] spatial;
    /** Those that share the weight, and their range sigmas. */
    private List<double[]> channels;
    private double[] sigmaRanges;

    public Reference(double[] values, double[] guide, long[] size, GpfSettings settings) {
        this.values = values;
        this.guide = guide == null ? values : guide;
        this.size = size;
        channels = List.of(this.guide);
        sigmaRanges = new double[] {settings.sigmaRange()};
        this.settings = settings;
        spatial = Arrays.stream(settings.sigmas()).mapToObj(this::window).toArray(double[][]::new);
    }

    /** Of one channel, with one weight for all. */
    public static Reference ofChannels(List<double[]> channels, int channel, double[] sigmaRanges, long[] size,
            GpfSettings settings) {
        Reference reference = new Reference(channels.get(channel), null, size, settings);
        reference.channels = channels;
        reference.sigmaRanges = sigmaRanges;
        return reference;
    }

    private double[] window(double sigma) {
        if (settings.kernel() == Kernel.BOX) {
            return DoubleStream.generate(() -> 1).limit(2 * Math.round(sigma) + 1).toArray();
        }
        int radius = (int) Math.ceil(3 * sigma);
        return IntStream.rangeClosed(-radius, radius)
                .mapToDouble(j -> j == 0 ? 1 : Math.exp(-0.5 * (j / sigma) * (j / sigma))).toArray();
    }

    public double[] all() {
        return IntStream.range(0, values.length).parallel().mapToDouble(this::at).toArray();
    }

    public double at(int index) {
        if (!present(index)) {
            return values[index];
        }
        double[] sums = new double[2];
        forEachNeighbour(index, (other, weight) -> {
            double squares = 0;
            for (int c = 0; c < sigmaRanges.length; c++) {
                double difference = (channels.get(c)[other] - channels.get(c)[index]) / sigmaRanges[c];
                squares += difference * difference;
            }
            double w = weight * Math.exp(-squares / 2);
            if (w > 0) {
                sums[0] += w;
                sums[1] += w * (values[other] - values[index]);
            }
        });
        return values[index] + sums[1] / sums[0];
    }

    /** Algorithm 1 of the paper, with the range kernel's Taylor series summed for each neighbour. */
    public double published(int index, double centre, int degree) {
        double own = (guide[index] - centre) / settings.sigmaRange();
        double[] sums = new double[2];
        forEachNeighbour(index, (other, weight) -> {
            double level = (guide[other] - centre) / settings.sigmaRange();
            double series = 0;
            double term = 1;
            for (int n = 0; n <= degree; n++) {
                series += term;
                term *= own * level / (n + 1);
            }
            sums[0] += weight * Math.exp(-level * level / 2) * series;
            sums[1] += weight * Math.exp(-level * level / 2) * series * values[other];
        });
        return sums[1] / sums[0];
    }

    private interface Neighbour {
        void visit(int index, double weight);
    }

    private boolean present(int index) {
        boolean finite = Double.isFinite(values[index]);
        for (int c = 0; c < sigmaRanges.length; c++) {
            finite &= Double.isFinite(channels.get(c)[index]);
        }
        return finite;
    }

    private void forEachNeighbour(int index, Neighbour visitor) {
        walk(size.length - 1, index, 0, values.length, 1, visitor);
    }

    /** From the last axis down, within a part of so many pixels that starts at an offset. */
    private void walk(int axis, long rest, long offset, long pixels, double weight, Neighbour visitor) {
        long stride = pixels / size[axis];
        long centre = rest / stride;
        int radius = spatial[axis].length / 2;
        for (int j = -radius; j <= radius; j++) {
            long position = inside(centre + j, size[axis]);
            double product = weight * spatial[axis][j + radius];
            if (position >= 0 && axis > 0) {
                walk(axis - 1, rest % stride, offset + position * stride, stride, product, visitor);
            } else if (position >= 0 && present((int) (offset + position))) {
                visitor.visit((int) (offset + position), product);
            }
        }
    }

    private long inside(long position, long length) {
        long at = position;
        while (at < 0 || at >= length) {
            if (settings.border() == Border.IGNORE) {
                return -1;
            } else if (settings.border() == Border.REPLICATE || length == 1) {
                return at < 0 ? 0 : length - 1;
            }
            at = at < 0 ? -at : 2 * (length - 1) - at;
        }
        return at;
    }
}
