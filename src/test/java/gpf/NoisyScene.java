package gpf;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.util.Intervals;

/**
 * A seeded microscopy scene with its noise: spots, filaments, nuclei, discs, membranes or texture; sparse or crowded;
 * 2 to 1000 photons; white or correlated. The size is x, y, z, t.
 */
public record NoisyScene(String name, long[] size, double[] clean, double[] noisy) {
    private static final double[] PHOTONS = {2, 5, 15, 40, 120, 400, 1000};
    private static final String[] KINDS = {"spots", "filaments", "nuclei", "discs", "membranes", "texture"};
    private static final String[] CAMERAS = {"white", "white", "blurred", "white", "shifted", "white", "streaked",
        "white", "boxed", "white", "white"};

    /** Consecutive seeds go through all combinations. With frames, the scene drifts. */
    public static NoisyScene of(int seed, long... size) {
        Random random = new Random(seed * 7919L);
        random.nextDouble();
        String kind = KINDS[seed % 6];
        boolean crowded = seed / 6 % 2 == 1;
        double photons = PHOTONS[seed % 7];
        String camera = CAMERAS[seed % 11];
        double[] light = light(kind, crowded, size, random);
        double background = 0.02 + 0.23 * random.nextDouble();
        double readNoise = 2 * random.nextDouble();
        double[] clean = Scenes.scaled(light, 2 * photons, 100 + 2 * photons * background);
        double[] noisy = Arrays.stream(clean).map(value -> 100
                + 2 * (Images.poisson((value - 100) / 2, random) + readNoise * random.nextGaussian())).toArray();
        double width = 0.5 + 0.5 * random.nextDouble();
        double[][] taps = switch (camera) {
            case "blurred" -> new double[][] {gaussian(width), gaussian(width)};
            case "shifted" -> new double[][] {{0, 0.55, 0.45}, {0, 0.7, 0.3}};
            case "streaked" -> new double[][] {gaussian(width)};
            case "boxed" -> new double[][] {{1 / 3.0, 1 / 3.0, 1 / 3.0}, {1 / 3.0, 1 / 3.0, 1 / 3.0}};
            default -> new double[0][];
        };
        return new NoisyScene(String.format(Locale.ROOT, "%d: %s %s, %.0f photons, %s", seed,
                crowded ? "crowded" : "sparse", kind, photons, camera), size, convolved(clean, size, taps),
                Arrays.stream(convolved(noisy, size, taps)).map(Math::rint).toArray());
    }

    /** From 0 to about 1. */
    public static double[] light(String kind, boolean crowded, long[] size, Random random) {
        long[] still = {size[0], size[1], size[2], 1};
        double[] objects = objects(kind, crowded, still, random);
        double optics = kind.equals("discs") ? 0.5 + 0.5 * random.nextDouble() : 1 + random.nextDouble();
        double[] frame = blurred(objects, still, optics, optics, 0.7 + 1.3 * random.nextDouble());
        double top = Arrays.stream(frame).sorted().toArray()[frame.length - 1 - frame.length / 1000];
        double speed = 2 * random.nextDouble();
        return IntStream.range(0, (int) Intervals.numElements(size)).mapToDouble(i -> {
            double x = i % size[0] + speed * (i / frame.length);
            int row = i % frame.length - (int) (i % size[0]);
            return ((1 - x % 1) * frame[row + mirrored((int) x, size[0])]
                    + x % 1 * frame[row + mirrored((int) x + 1, size[0])]) / top;
        }).toArray();
    }

    private static double[] objects(String kind, boolean crowded, long[] size, Random random) {
        double[] values = new double[(int) Intervals.numElements(size)];
        double area = size[0] * size[1] * Math.max(1, size[2] / 6.0);
        switch (kind) {
            case "spots" -> random.ints((long) (area * (crowded ? 0.02 : 0.0015)) + 1, 0, values.length).boxed()
                    .toList()
                    .forEach(at -> values[at] += 0.3 + 0.7 * random.nextDouble());
            case "filaments" -> IntStream.rangeClosed(0, (int) (area / (crowded ? 600 : 4600)))
                    .forEach(i -> drawFilament(values, size, random));
            case "texture" -> {
                for (double sigma = 1; sigma <= 16; sigma *= 2) {
                    double[] waves = field(size, sigma, random);
                    Arrays.setAll(values, i -> values[i] + waves[i] / Math.sqrt(5));
                }
                Arrays.setAll(values, i -> crowded ? Math.exp(0.5 * values[i]) : Math.max(0, values[i] - 0.5));
            }
            case "membranes" -> {
                double[] waves = field(size, crowded ? 3.5 : 12, random);
                double[] stain = field(size, 6, random);
                Arrays.setAll(values, i -> Math.exp(0.3 * stain[i] - Math.pow(waves[i] * (crowded ? 5 : 17), 2)));
            }
            default -> {
                double radius = 4 + 10 * random.nextDouble();
                IntStream.rangeClosed(0, (int) (area / (radius * radius) * (crowded ? 0.3 : 0.04)))
                        .forEach(i -> drawBall(values, size, radius * (0.7 + 0.6 * random.nextDouble()), random));
                double[] chromatin = field(size, 1.5, random);
                Arrays.setAll(values, i -> values[i] * (kind.equals("nuclei") ? Math.exp(0.25 * chromatin[i]) : 1));
            }
        }
        return values;
    }

    private static void drawFilament(double[] values, long[] size, Random random) {
        double[] at = Arrays.stream(size).mapToDouble(length -> length * random.nextDouble()).toArray();
        double angle = 6.3 * random.nextDouble();
        double bend = 0.003 * random.nextGaussian();
        double rise = 0.05 * random.nextGaussian();
        double brightness = 0.3 + 0.7 * random.nextDouble();
        for (int step = 0; step < 400; step++) {
            angle += bend + 0.012 * random.nextGaussian();
            at[0] += 0.4 * Math.cos(angle);
            at[1] += 0.4 * Math.sin(angle);
            at[2] += rise;
            values[(int) (mirrored((int) at[0], size[0]) + size[0] * (mirrored((int) at[1], size[1])
                    + size[1] * mirrored((int) at[2], size[2])))] += brightness;
        }
    }

    private static void drawBall(double[] values, long[] size, double radius, Random random) {
        double[] at = Arrays.stream(size).mapToDouble(length -> (length - 1) * random.nextDouble()).toArray();
        double brightness = 0.3 + 0.7 * random.nextDouble();
        for (int row = 0; row < size[1] * size[2]; row++) {
            double half = Math.sqrt(radius * radius - Math.pow(row % size[1] - at[1], 2)
                    - Math.pow(2 * (row / size[1] - at[2]), 2));
            if (half > 0) {
                Arrays.fill(values, (int) (row * size[0] + Math.max(0, Math.ceil(at[0] - half))),
                        (int) (row * size[0] + Math.min(size[0], Math.ceil(at[0] + half))), brightness);
            }
        }
    }

    /** Smooth noise with a deviation of 1. */
    private static double[] field(long[] size, double sigma, Random random) {
        double[] field = blurred(DoubleStream.generate(random::nextGaussian).limit(Intervals.numElements(size))
                .toArray(), size, sigma, sigma, sigma / 2);
        return Scenes.scaled(field, 1 / Scenes.deviation(field), 0);
    }

    private static int mirrored(int position, long length) {
        int phase = (int) Math.floorMod(position, 2 * length);
        return (int) (phase < length ? phase : 2 * length - 1 - phase);
    }

    private static double[] gaussian(double sigma) {
        int radius = (int) Math.ceil(3.5 * sigma);
        double[] taps = IntStream.rangeClosed(-radius, radius)
                .mapToDouble(j -> j == 0 ? 1 : Math.exp(-0.5 * j * j / (sigma * sigma))).toArray();
        return Scenes.scaled(taps, 1 / Arrays.stream(taps).sum(), 0);
    }

    /** A Gaussian blur, with a sigma for each of the first axes. */
    public static double[] blurred(double[] values, long[] size, double... sigmas) {
        return convolved(values, size, Arrays.stream(sigmas).mapToObj(NoisyScene::gaussian).toArray(double[][]::new));
    }

    private static double[] convolved(double[] values, long[] size, double[][] taps) {
        double[] from = values;
        int stride = 1;
        for (int d = 0; d < taps.length; stride *= (int) size[d++]) {
            int length = (int) size[d];
            if (length == 1 || taps[d].length == 1) {
                continue;
            }
            double[] to = new double[values.length];
            double[] line = new double[length + taps[d].length - 1];
            int radius = taps[d].length / 2;
            int[] sources = IntStream.range(0, line.length).map(i -> mirrored(i - radius, length)).toArray();
            for (int index = 0; index < values.length / length; index++) {
                int start = index / stride * stride * length + index % stride;
                for (int i = 0; i < line.length; i++) {
                    line[i] = from[start + sources[i] * stride];
                }
                for (int i = 0; i < length; i++) {
                    double sum = 0;
                    for (int j = 0; j < taps[d].length; j++) {
                        sum += taps[d][j] * line[i + j];
                    }
                    to[start + i * stride] = sum;
                }
            }
            from = to;
        }
        return from;
    }

    /** The mean squared error of the best Gaussian blur, tuned against the clean scene along each axis. */
    public double bestGaussianError() {
        double[] sigmas = {1, size[2] > 1 ? 1 : 0, size[3] > 1 ? 1 : 0};
        DoubleSupplier error = () -> Scenes.meanSquare(clean, blurred(noisy, size, sigmas[0], sigmas[0], sigmas[1],
                sigmas[2]));
        double best = error.getAsDouble();
        for (double step : new double[] {1.6, 1.25, 1.1, 1.04}) {
            for (int move = 0; move < 6; move++) {
                double factor = move % 2 == 0 ? step : 1 / step;
                int axis = move / 2;
                while (sigmas[axis] > 0) {
                    sigmas[axis] *= factor;
                    double tried = sigmas[axis] < 0.15 || sigmas[axis] > 16 ? best : error.getAsDouble();
                    if (tried >= best) {
                        sigmas[axis] /= factor;
                        break;
                    }
                    best = tried;
                }
            }
        }
        return best;
    }

    /** With defaults, except that all axes may be mixed. */
    public double[] denoised() {
        double[] result = new double[noisy.length];
        GpfDenoiser.denoise(ArrayImgs.doubles(noisy, size), ArrayImgs.doubles(result, size),
                DenoiseSettings.defaults().withAcross(2, 3));
        return result;
    }

    /** In decibels, how much less error a result has than the given one. */
    public double gain(double[] result, double otherError) {
        return 10 * Math.log10(otherError / Scenes.meanSquare(clean, result));
    }
}
