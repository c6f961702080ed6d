package gpf.algorithm.noise;

import gpf.algorithm.denoise.NoiseCurve;
import gpf.algorithm.denoise.NoiseProbe;
import gpf.algorithm.denoise.NoiseProfile;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What probes of ever larger steps see in the quieter squares of a sample. White noise gives the same at each step.
 * Correlated noise rises, and levels off once the step is wider than its grain. Structure goes on rising.
 */
final class Variogram {
    private static final int SQUARE = 16;
    private static final int[] STEPS = {1, 2, 3, 4, 6, 8, 11};
    /** A probe of this step looks for structure. The squares in which it sees least are the quiet ones. */
    private static final int SEARCH_STEP = 5;
    private static final double QUIET_SHARE = 0.3;
    /** One probe, or square, sees clearly more than another from this factor on. */
    private static final double CLEARLY = 1.5;
    private static final int LEAST_SQUARES = 12;
    /** A plateau's slope, in logarithms, is below this over its step; and flatter by the next for each step passed. */
    private static final double STEEPEST = 2.5;
    private static final double FLATTER = 0.3;
    /** Texture levels off too, but its squares scatter by more than this times the root of the step, in logarithms. */
    private static final double MOST_SCATTER = 0.22;
    /** So do crowded spots, but they skew their squares by more than this over the step, or over 3. */
    private static final double MOST_SKEW = 4;
    /** A finest probe that sees this many times what correlation and rounding explain has found white noise. */
    private static final double FLOOR = 4;
    /** From this correlation on, structure may take over before the noise levels off. */
    private static final double SMOOTH = 0.8;
    /** In standard errors. */
    private static final double SIGNIFICANT = 3;
    /** The curve is raised to the noise that this share of the squares does not exceed. */
    private static final double COVERED = 0.9;

    private final NoisePlanes planes;
    private final NoiseCurve curve;
    private final double rounding;
    private final float[] brightness;
    private final Map<List<Integer>, float[]> energies = new HashMap<>();
    private final int[] squares;
    private final int[] quiet;
    /** Also those that only chance has kept out of the quiet ones, which alone would give too little noise. */
    private final int[] calm;
    /** Null until it is needed, which it is not for white noise. */
    private float[] skews;

    /** The curve gives each square its weight. Rounding has added this variance to the planes. */
    Variogram(NoisePlanes planes, NoiseCurve curve, double roundingVariance) {
        this.planes = planes;
        this.curve = curve;
        brightness = planes.brightness(SQUARE);
        float[] structure = planes.structure(SQUARE, SEARCH_STEP);
        squares = IntStream.range(0, structure.length).filter(i -> structure[i] > 0 && !Float.isNaN(brightness[i]))
                .toArray();
        IntToDoubleFunction busyness = i -> structure[i] / curve.variance(brightness[i]);
        quiet = Arrays.stream(squares).boxed().sorted(Comparator.comparingDouble(busyness::applyAsDouble))
                .limit(Math.max(LEAST_SQUARES, (int) (QUIET_SHARE * squares.length))).mapToInt(i -> i).toArray();
        double limit = quiet.length == 0 ? 0 : Math.max(busyness.applyAsDouble(quiet[quiet.length - 1]),
                CLEARLY * busyness.applyAsDouble(quiet[quiet.length / 2]));
        calm = Arrays.stream(squares).filter(i -> busyness.applyAsDouble(i) <= limit).toArray();
        rounding = mean(calm, i -> roundingVariance / curve.pixelVariance(brightness[i]));
    }

    private float[] energy(int stepX, int stepY) {
        return energies.computeIfAbsent(Arrays.asList(stepX, stepY), unused -> planes.energy(SQUARE, stepX, stepY));
    }

    private static double mean(int[] some, IntToDoubleFunction ofSquare) {
        return Arrays.stream(some).mapToDouble(ofSquare).filter(Double::isFinite).average().orElse(Double.NaN);
    }

    /** In a unit of its own. NaN if there are too few squares to tell, or they are too thin for the steps. */
    private double level(int stepX, int stepY) {
        if (quiet.length < LEAST_SQUARES || !planes.holds(Math.max(stepX, stepY))) {
            return Double.NaN;
        }
        float[] energy = energy(stepX, stepY);
        return mean(calm, i -> energy[i] / curve.pixelVariance(brightness[i]));
    }

    double level(int step) {
        return level(step, step);
    }

    /** Of the next few steps, that which sees least. A ripple shows at some steps only. */
    int quietestBeyond(int step) {
        return IntStream.rangeClosed(step + 1, 2 * step + 2).boxed().min(Comparator.comparingDouble(this::level)).get();
    }

    /** The step at which correlated noise levels off; 1 if none does. */
    int plateau() {
        int best = 1;
        double least = slope(0);
        for (int k = 1; k + 1 < STEPS.length && least > k * FLATTER; k++) {
            double slope = slope(k);
            if (slope + k * FLATTER < least && slope < STEEPEST / STEPS[k] && isPlateauOfNoise(STEPS[k])) {
                best = STEPS[k];
                least = slope + k * FLATTER;
            }
        }
        return best;
    }

    private double slope(int k) {
        return Math.max(0, Math.log(level(STEPS[k + 1]) / level(STEPS[k])))
                / Math.log((double) STEPS[k + 1] / STEPS[k]);
    }

    /** Optics blur more than a camera does, and leave its white noise as a floor. */
    private boolean isPlateauOfNoise(int step) {
        double explained = level(step) * NoiseProbe.passed(correlation(0, step), 1) * NoiseProbe.passed(correlation(1,
                step), 1);
        return level(1) < FLOOR * (explained + rounding) && level(step) < 2 * level(quietestBeyond(step))
                && looksRandom(step, step);
    }

    /** Whether a probe's view of the quiet squares is that of noise whose grain is this wide. */
    private boolean looksRandom(int step, int grain) {
        float[] energy = energy(step, step);
        skews = skews == null ? planes.skew(SQUARE) : skews;
        IntToDoubleFunction log = i -> Math.log(energy[i] / curve.variance(brightness[i]));
        double scatter = Math.sqrt(mean(quiet, i -> Math.pow(log.applyAsDouble(i), 2)) - Math.pow(mean(quiet, log), 2));
        return scatter < MOST_SCATTER * Math.sqrt(grain)
                && Math.abs(mean(quiet, i -> skews[i])) < MOST_SKEW / Math.max(3, grain) && !moves(step);
    }

    /** What moves does not cancel between planes, and may look like noise. But it grows with their distance. */
    private boolean moves(int step) {
        NoisePlanes further = planes.further.get();
        return further != null && new Variogram(further, curve, 0).level(step) > CLEARLY * level(step);
    }

    /**
     * An image that was smoothed has no floor but rounding, and its finest waves are what is left of its noise. This is
     * the correlation that explains their rise from step 2 to step 3; 0 for any other image.
     */
    double correlationIfSmoothed() {
        double rise = (level(3) - rounding) / (level(2) - rounding);
        double found = least(each -> Math.pow(NoiseProbe.passed(each, 3) / NoiseProbe.passed(each, 2), 2) >= rise);
        double whole = (level(3) - rounding) / Math.pow(NoiseProbe.passed(found, 3), 2);
        return found > SMOOTH && level(1) < CLEARLY * (whole * Math.pow(NoiseProbe.passed(found, 1), 2) + rounding)
                && whole < CLEARLY * level(8) && looksRandom(3, 6) ? found : 0;
    }

    /** Between neighbours along x (0) or y (1): that which explains how much less half a plateau's step sees. */
    double correlation(int axis, int plateau) {
        int half = (plateau + 1) / 2;
        return explaining(level(axis == 0 ? half : plateau, axis == 0 ? plateau : half) / level(plateau), half);
    }

    /** That which one axis has more than the other in all squares, as from a scanner. Structure adds to both. */
    double correlationAlongOnly(int axis) {
        float[] less = energy(1 + axis, 2 - axis);
        float[] more = energy(2 - axis, 1 + axis);
        IntToDoubleFunction excess = i -> (more[i] - less[i]) / (more[i] + less[i]);
        double usual = mean(squares, excess);
        double error = Math.sqrt(mean(squares, i -> Math.pow(excess.applyAsDouble(i), 2)) / squares.length);
        return usual > SIGNIFICANT * error ? explaining(Math.max((1 - usual) / (1 + usual),
                level(1 + axis, 2 - axis) / level(2 - axis, 1 + axis)), 1) : 0;
    }

    private static double explaining(double passed, int step) {
        return least(correlation -> !(NoiseProbe.passed(correlation, step) > passed));
    }

    /** The least correlation, in thousandths, for which something holds; or the largest that is allowed. */
    private static double least(DoublePredicate holds) {
        return IntStream.range(0, (int) (1000 * NoiseProfile.MAX_CORRELATION)).mapToDouble(i -> i / 1000.0)
                .filter(holds).findFirst().orElse(NoiseProfile.MAX_CORRELATION);
    }

    /** How many times the noisier squares exceed a curve; 1 for even noise. Squares with structure do not count. */
    double unevenness(NoiseCurve fitted) {
        float[] finest = energy(1, 1);
        float[] wider = energy(SEARCH_STEP, SEARCH_STEP);
        double[] ratios = Arrays.stream(squares).mapToDouble(i -> !(wider[i] < CLEARLY * finest[i]) ? 0
                : Math.min(finest[i], wider[i]) / (fitted.variance(brightness[i]) + fitted.gain * fitted.gain / SQUARE))
                .sorted().toArray();
        double high = ratios.length < LEAST_SQUARES ? 0 : ratios[(int) (COVERED * ratios.length)];
        return high > CLEARLY ? high : 1;
    }
}
