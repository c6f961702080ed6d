package gpf;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A seeded movie of 16 round cells whose light rises at once now and then, and falls back; with photon noise. */
public final class CellMovie {
    /** An event is looked at from this many frames before it, to this many after. */
    public static final int BEFORE = 8;
    public static final int AFTER = 14;
    public static final List<Design> DESIGNS = List.of(
            new Design("dim cells, 11 pixels wide, that rise by half", 5, 24, 1, 2, 0.5, 6, 0),
            new Design("a rise by a quarter", 5, 24, 1, 2, 0.25, 6, 0),
            new Design("a rise to double", 5, 24, 1, 2, 1, 6, 0),
            new Design("a rise to four times", 5, 24, 1, 2, 3, 6, 0),
            new Design("a fall by half", 5, 24, 1, 3, -0.5, 6, 0),
            new Design("events of one frame", 5, 24, 1, 2, 0.5, 0.2, 0),
            new Design("events that last 15 frames", 5, 24, 1, 2, 0.5, 15, 0),
            new Design("cells 5 pixels wide", 2.5, 20, 1, 3, 0.5, 6, 0),
            new Design("cells 21 pixels wide", 10, 34, 1, 2, 0.15, 6, 0),
            new Design("cells 3 pixels apart", 5, 14, 1, 2, 0.5, 6, 0),
            new Design("cells that drift by a pixel in 20 frames", 5, 24, 1, 2, 0.5, 6, 0.05),
            new Design("cells that drift by a pixel in 3 frames", 5, 24, 1, 2, 0.5, 6, 0.33),
            new Design("half a photon in a cell", 5, 24, 0.2, 0.5, 1, 6, 0),
            new Design("cells a tenth brighter than their background", 5, 24, 20, 22, 0.12, 6, 0),
            new Design("bright cells that rise by a twentieth", 5, 24, 20, 200, 0.05, 6, 0),
            new Design("cells darker than their background", 5, 24, 6, 3, 0.5, 6, 0));
    /** Those whose cells cannot be told from their background, or from each other. */
    public static final List<Design> LIMITS = List.of(
            new Design("cells that touch", 5, 11, 1, 2, 0.5, 6, 0),
            new Design("cells that do not show at rest, and rise by a quarter", 5, 24, 2, 2, 0.25, 6, 0),
            new Design("cells that do not show at rest, and rise by half", 5, 24, 2, 2, 0.5, 6, 0),
            new Design("cells that do not show at rest, and rise to double", 5, 24, 2, 2, 1, 6, 0));

    private static final int CELLS = 16;
    /** Of a cell's events, in frames. */
    private static final int PERIOD = 40;

    public final long[] size;
    public final double[] clean;
    public final double[] noisy;

    private final Design design;
    private final int side;
    private final int frames;
    private final int[] firstEvents;

    /**
     * Lengths are in pixels, and light is in photons a pixel.
     *
     * @param rise as a share of the light at rest
     * @param decay in frames
     * @param drift along x, in each frame; what leaves at the right comes back at the left
     */
    public record Design(String name, double radius, int spacing, double background, double rest, double rise,
            double decay, double drift) {
        @Override
        public String toString() {
            return name;
        }
    }

    /** As shares of the rise in the raw movie: how much of it is there, and how much is there a frame too early. */
    public record Rise(double kept, double early) {
    }

    public CellMovie(Design design, int frames, long seed) {
        this.design = design;
        this.frames = frames;
        side = 4 * design.spacing();
        size = new long[] {side, side, 1, frames};
        Random random = new Random(seed * 7919);
        firstEvents = random.ints(CELLS, BEFORE + 2, BEFORE + 2 + PERIOD).toArray();
        double[] light = new double[side * side * frames];
        Arrays.fill(light, design.background());
        for (int k = 0; k < CELLS * frames; k++) {
            int frame = k / CELLS;
            double level = design.rest() * (1 + design.rise() * events(k % CELLS).filter(start -> start <= frame)
                    .mapToDouble(start -> Math.exp((start - frame) / design.decay())).sum());
            outline(k % CELLS, frame).forEach(i -> light[i] = level);
        }
        clean = NoisyScene.blurred(light, size, 0.7, 0.7);
        noisy = Arrays.stream(clean).map(mean -> Images.poisson(mean, random) + 0.1 * random.nextGaussian()).toArray();
    }

    private IntStream events(int cell) {
        return IntStream.iterate(firstEvents[cell], frame -> frame < frames, frame -> frame + PERIOD);
    }

    private IntStream outline(int cell, int frame) {
        double centreX = (cell % 4 + 0.5) * design.spacing() + frame * design.drift();
        int centreY = (int) ((cell / 4 + 0.5) * design.spacing());
        int reach = (int) design.radius();
        return IntStream.rangeClosed(-reach, reach).flatMap(dy -> {
            double half = Math.sqrt(design.radius() * design.radius() - dy * dy);
            return IntStream.rangeClosed((int) Math.ceil(centreX - half), (int) Math.floor(centreX + half))
                    .map(x -> (frame * side + centreY + dy) * side + x % side);
        });
    }

    /** The mean within the cell's outline, frame by frame. */
    public double[] trace(double[] movie, int cell) {
        return IntStream.range(0, frames).mapToDouble(frame -> mean(movie, cell, frame)).toArray();
    }

    private double mean(double[] movie, int cell, int frame) {
        return outline(cell, frame).mapToDouble(i -> movie[i]).average().orElseThrow();
    }

    /** On average over all events. */
    public Rise rise(double[] result) {
        double raw = step(noisy, 0);
        return new Rise(step(result, 0) / raw, (step(result, -1) - step(noisy, -1)) / raw);
    }

    private double step(double[] movie, int shift) {
        return meanAround(movie, shift) - meanAround(movie, -BEFORE);
    }

    /** The traces so many frames after an event, on average over all that the movie holds whole. */
    public double meanAround(double[] movie, int shift) {
        return IntStream.range(0, CELLS).boxed().flatMapToDouble(cell -> events(cell)
                .filter(start -> start + AFTER < frames).mapToDouble(start -> mean(movie, cell, start + shift)))
                .average().orElseThrow();
    }

    /** The error of the cells' traces over that in the raw movie, as roots of mean squares. */
    public double traceError(double[] result) {
        return Math.sqrt(squaredError(result) / squaredError(noisy));
    }

    private double squaredError(double[] movie) {
        return IntStream.range(0, CELLS).mapToDouble(cell -> Scenes.meanSquare(trace(clean, cell), trace(movie, cell)))
                .sum();
    }

    public double[] denoised() {
        return new NoisyScene(design.name(), size, clean, noisy).denoised();
    }
}
