package gpf.bench;

import gpf.Images;
import gpf.NoisyScene;
import gpf.Scenes;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Whether a jittering movie is better registered before it is denoised, or after. The shifts are known exactly. */
final class Registration {
    private static final String[] KINDS = {"spots", "filaments", "nuclei", "discs", "membranes", "texture"};
    private static final long[] SIZE = {128, 128, 1, 64};
    private static final int SIDE = 128;
    /** The standard deviation of the shifts, in pixels. */
    private static final double JITTER = 1.5;
    /** The scene is seen through a blur of this sigma, which can lie between pixels. */
    private static final double OPTICS = 0.8;
    private static final int REACH = 3;
    /** Is left out of the error. */
    private static final int RIM = 8;

    private Registration() {
    }

    static void table() {
        System.out.println("Of the error of the registered raw movie\n| photons | registered after | before, by "
                + "whole pixels | before, interpolated | never moved |\n" + "|---".repeat(5) + "|");
        for (double photons : new double[] {3, 30, 300}) {
            double[][] logs = IntStream.range(0, KINDS.length).mapToObj(kind -> logsOfErrors(kind, photons))
                    .toArray(double[][]::new);
            System.out.printf(Locale.ROOT, "| %.0f |", photons);
            IntStream.range(0, logs[0].length).forEach(way -> System.out.printf(Locale.ROOT, " %.0f %% |",
                    100 * Math.exp(Arrays.stream(logs).mapToDouble(each -> each[way]).average().orElseThrow())));
            System.out.println();
        }
    }

    private static double[] logsOfErrors(int kind, double photons) {
        Random random = new Random(5000 + kind);
        double[] scene = Scenes.scaled(NoisyScene.light(KINDS[kind], kind % 2 == 0, new long[] {SIDE, SIDE, 1, 1},
                random), photons, 0.1 * photons);
        double[] repeated = IntStream.range(0, scene.length * (int) SIZE[3]).mapToDouble(i -> scene[i % scene.length])
                .toArray();
        double[] shifts = IntStream.range(0, 2 * (int) SIZE[3]).mapToDouble(i -> JITTER * random.nextGaussian())
                .toArray();
        double[] back = Scenes.scaled(shifts, -1, 0);
        DoubleUnaryOperator optics = distance -> Math.exp(-0.5 * distance * distance / (OPTICS * OPTICS));
        DoubleUnaryOperator linear = distance -> Math.max(0, 1 - Math.abs(distance));
        double[] still = moved(repeated, new double[shifts.length], optics);
        double[] noisy = counted(moved(repeated, shifts, optics), random);
        double[] registered = moved(noisy, back, linear);
        return Arrays.stream(new double[][] {moved(denoised(noisy), back, linear),
            denoised(moved(noisy, Arrays.stream(back).map(Math::rint).toArray(), linear)), denoised(registered),
            denoised(counted(still, random))})
                .mapToDouble(result -> Math.log(error(still, result) / error(still, registered)) / 2).toArray();
    }

    private static double[] counted(double[] light, Random random) {
        return Arrays.stream(light).map(mean -> Images.poisson(mean, random)).toArray();
    }

    private static double[] denoised(double[] noisy) {
        return new NoisyScene("", SIZE, null, noisy).denoised();
    }

    /** Each frame by its own two shifts. What leaves at one side comes back at the other. */
    private static double[] moved(double[] movie, double[] shifts, DoubleUnaryOperator kernel) {
        return along(SIDE, along(1, movie, shifts, kernel), shifts, kernel);
    }

    private static double[] along(int stride, double[] movie, double[] shifts, DoubleUnaryOperator kernel) {
        return IntStream.range(0, movie.length).parallel().mapToDouble(i -> {
            int position = i / stride % SIDE;
            double source = position - shifts[i / (SIDE * SIDE) * 2 + stride / SIDE];
            double sum = 0;
            double weights = 0;
            for (long at = Math.round(source) - REACH; at <= Math.round(source) + REACH; at++) {
                double weight = kernel.applyAsDouble(at - source);
                sum += weight * movie[i + (Math.floorMod(at, SIDE) - position) * stride];
                weights += weight;
            }
            return sum / weights;
        }).toArray();
    }

    private static double error(double[] clean, double[] result) {
        return IntStream.range(0, clean.length).filter(i -> (i + RIM) % SIDE >= 2 * RIM && (i / SIDE + RIM) % SIDE
                >= 2 * RIM).mapToDouble(i -> Math.pow(result[i] - clean[i], 2)).sum();
    }
}
