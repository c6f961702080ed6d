package gpf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;

/** Seeded scenes of what people measure, each with the figures that they would take from its denoised image. */
public final class Specimens {
    /** In photons, and the camera's noise there. */
    public static final double BACKGROUND = 20;
    public static final double NOISE = Math.sqrt(BACKGROUND + 1.5 * 1.5);

    /** The shares of height and sum that are kept; and, between the spots, the noise and its highest peak. */
    public record Spots(double height, double sum, double noiseLeft, double highestBetween) { }

    /** The shares of a change that are seen in its own frame, and in the one before. */
    public record Event(double peak, double early) { }

    private final Random random;
    private final BiFunction<double[], long[], double[]> method;

    public Specimens(long seed) {
        this(seed, Specimens::denoise);
    }

    public Specimens(long seed, BiFunction<double[], long[], double[]> method) {
        random = new Random(seed * 104729);
        this.method = method;
    }

    public static double[] denoise(double[] values, long... size) {
        double[] result = new double[values.length];
        GpfDenoiser.denoise(ArrayImgs.doubles(values, size), ArrayImgs.doubles(result, size),
                DenoiseSettings.defaults());
        return result;
    }

    public double[] camera(double[] light) {
        return Arrays.stream(light).map(mean -> count(mean) + 1.5 * random.nextGaussian()).toArray();
    }

    public double count(double light) {
        return Images.poisson(light, random);
    }

    /** A photomultiplier gives each photon a pulse of random height. */
    public double[] pulses(double[] light) {
        return Arrays.stream(light).map(mean -> random.doubles((long) count(mean))
                .map(chance -> -Math.log(1 - chance)).sum()).toArray();
    }

    /** A round cell with a nucleus and filaments, from 0 to about 1. */
    public double[] cell(int side) {
        long[] size = {side, side, 1, 1};
        double[] filaments = NoisyScene.light("filaments", true, size, random);
        return NoisyScene.blurred(IntStream.range(0, side * side).mapToDouble(i -> {
            double radius = Math.hypot(i % side - side / 2.0, i / side - side / 2.0) / side;
            return radius > 0.45 ? 0 : 0.25 + 0.6 * filaments[i] + (radius < 0.15 ? 0.4 : 0);
        }).toArray(), size, 1, 1);
    }

    /** As x, y and z, near the points of a square lattice, and in the middle half of the planes. */
    private List<int[]> places(int side, int perSide, int planes) {
        List<int[]> places = new ArrayList<>();
        for (int i = 0; i < perSide * perSide; i++) {
            places.add(new int[] {(int) ((i % perSide + 0.5) * side / perSide) + random.nextInt(7) - 3,
                (int) ((i / perSide + 0.5) * side / perSide) + random.nextInt(7) - 3,
                planes / 4 + random.nextInt((planes + 1) / 2)});
        }
        return places;
    }

    private static int index(int[] place, int side) {
        return (place[2] * side + place[1]) * side + place[0];
    }

    /** Of height 1. A sigma of 0 across keeps each in its plane. */
    private static double[] drawn(List<int[]> places, int side, int planes, double sigma, double sigmaAcross) {
        double[] signal = new double[side * side * planes];
        int reach = (int) Math.ceil(6 * sigma);
        for (int[] place : places) {
            for (int z = 0; z < planes; z++) {
                double across = z == place[2] ? 0 : Math.pow((z - place[2]) / sigmaAcross, 2);
                for (int y = Math.max(0, place[1] - reach); y < Math.min(side, place[1] + reach); y++) {
                    for (int x = Math.max(0, place[0] - reach); x < Math.min(side, place[0] + reach); x++) {
                        signal[(z * side + y) * side + x] += Math.exp(-0.5 * (across
                                + (Math.pow(x - place[0], 2) + Math.pow(y - place[1], 2)) / (sigma * sigma)));
                    }
                }
            }
        }
        return signal;
    }

    private static double sum(double[] values, IntPredicate where) {
        return IntStream.range(0, values.length).filter(where).mapToDouble(i -> values[i]).sum();
    }

    /** The SNR is their height over the background's noise; sums are taken within three sigmas. */
    public Spots spots(int side, int planes, int perSide, double sigma, double snr) {
        List<int[]> places = places(side, perSide, planes);
        double[] signal = drawn(places, side, planes, sigma, sigma);
        double[] found = Scenes.scaled(method.apply(camera(Scenes.scaled(signal, snr * NOISE, BACKGROUND)),
                new long[] {side, side, planes}), 1 / NOISE, -BACKGROUND / NOISE);
        IntPredicate near = i -> signal[i] > Math.exp(-4.5);
        double[] between = IntStream.range(0, signal.length).filter(i -> signal[i] < 1e-6).mapToDouble(i -> found[i])
                .toArray();
        return new Spots(places.stream().mapToDouble(place -> found[index(place, side)]).sum() / places.size() / snr,
                sum(found, near) / sum(signal, near) / snr, Scenes.deviation(between),
                Arrays.stream(between).max().orElseThrow());
    }

    /** The share of the signal of round cells that lies within an outline, which is wider than they are by a margin. */
    public double cells(double radius, double background, double photons, double margin) {
        int side = 640;
        double[] distance = IntStream.range(0, side * side)
                .mapToDouble(i -> Math.hypot(i % side % 40 - 20, i / side % 40 - 20)).toArray();
        double[] signal = Arrays.stream(distance).map(each -> each <= radius ? photons : 0).toArray();
        double[] result = method.apply(Arrays.stream(signal).map(light -> count(background + light)).toArray(),
                new long[] {side, side, 1});
        return sum(Scenes.scaled(result, 1, -background), i -> distance[i] <= radius + margin) / sum(signal, i -> true);
    }

    /** Spots that are there for one frame, in a cell that stands still. */
    public Event flashes(int side, int frames, int perSide, double sigma, double snr) {
        List<int[]> places = places(side, perSide, frames);
        double[] still = Scenes.scaled(cell(side), BACKGROUND / 2, BACKGROUND);
        double[] signal = drawn(places, side, frames, sigma, 0);
        double[] result = method.apply(camera(IntStream.range(0, signal.length)
                .mapToDouble(i -> still[i % still.length] + snr * NOISE * signal[i]).toArray()),
                new long[] {side, side, frames});
        double[] shares = IntStream.of(0, still.length).mapToDouble(back -> places.stream()
                .mapToInt(place -> index(place, side) - back).mapToDouble(i -> result[i] - still[i % still.length])
                .sum() / places.size() / snr / NOISE).toArray();
        return new Event(shares[0], shares[1]);
    }

    /** Cells that suddenly get brighter by the rise, in photons, and fade within a few frames. */
    public Event transients(int side, int frames, int perSide, double radius, double rest, double rise) {
        int area = side * side;
        double[] light = new double[area * frames];
        Arrays.fill(light, rest);
        List<Integer> onsets = new ArrayList<>();
        for (int[] place : places(side, perSide, frames)) {
            IntStream.range(0, area).filter(i -> Math.hypot(i % side - place[0], i / side - place[1]) <= radius)
                    .forEach(i -> {
                        onsets.add(place[2] * area + i);
                        IntStream.range(place[2], frames)
                                .forEach(t -> light[t * area + i] += rise * Math.exp((place[2] - t) / 2.0));
                    });
        }
        double[] result = method.apply(camera(light), new long[] {side, side, frames});
        double[] shares = IntStream.of(0, area).mapToDouble(back -> onsets.stream()
                .mapToDouble(i -> result[i - back] - rest).sum() / onsets.size() / rise).toArray();
        return new Event(shares[0], shares[1]);
    }
}
