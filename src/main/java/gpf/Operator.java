package gpf;

import gpf.algorithm.tile.Aliasing;
import gpf.algorithm.tile.Rasters;
import gpf.algorithm.tile.TileMethod;
import gpf.support.Dither;
import gpf.support.Heap;
import gpf.support.WorkerPool;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.IntegerType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;

/**
 * The filter or the denoiser, prepared for one image: all that depends on the whole image has been measured, once.
 *
 * <pre>{@code
 * Operator denoiser = GpfDenoiser.prepare(input, DenoiseSettings.defaults());
 * RunSummary summary = denoiser.fill(Views.interval(output, part));
 * }</pre>
 *
 * <p>Any number of threads may use it at once. The input must not change while it is in use.
 */
public final class Operator {
    /**
     * A lazy view keeps these bytes in memory, or so many tiles for each thread, but at most this share of the heap.
     */
    private static final double VIEW_BYTES = 128e6;
    private static final int VIEW_TILES = 8;
    private static final double VIEW_SHARE = 1 / 6.0;

    final Source input;
    /** Null if there is none. */
    final Source guide;
    final TileMethod method;
    final Tiling tiling;
    /** Null for the filter. */
    private final NoiseEstimate estimate;
    private final double[] sigmas;
    private final double sigmaRange;

    Operator(Source input, Source guide, TileMethod method, NoiseEstimate estimate, double[] sigmas,
            double sigmaRange) {
        this.input = input;
        this.guide = guide;
        this.method = method;
        this.estimate = estimate;
        this.sigmas = sigmas;
        this.sigmaRange = sigmaRange;
        tiling = new Tiling(input.interval, method.footprint());
    }

    public RunSummary fill(RandomAccessibleInterval<? extends RealType<?>> output) {
        return fill(output, Monitor.NONE);
    }

    /**
     * Fills any interval of the input with the very bits that a run on the whole image gives there. Each tile that it
     * meets is computed whole, so intervals of whole tiles are the cheapest. Types are as for {@link BilateralGpf}.
     */
    public RunSummary fill(RandomAccessibleInterval<? extends RealType<?>> output, Monitor monitor) {
        return fill(output, tiling, monitor);
    }

    RunSummary fill(RandomAccessibleInterval<? extends RealType<?>> output, Tiling tiles, Monitor monitor) {
        Arguments.requireWithin(input.interval, output);
        if (Intervals.isEmpty(output)) {
            return RunSummary.EMPTY;
        }
        Progress progress = Progress.of(monitor);
        TiledRun run = new TiledRun(this, tiles, Rasters.first(output) instanceof IntegerType ? Dither.WHOLE : null,
                Intervals.numElements(output), progress);
        List<RandomAccessibleInterval<? extends RealType<?>>> read = read(tiles.inputFor(output));
        Aliasing.fill(output, read, progress::check, target -> run.fill(read, Collections.singletonList(target),
                tile -> true));
        return run.finish().get(0);
    }

    /** See {@link BilateralGpf#lazy}. The first warning goes to the logger {@code gpf}. */
    public RandomAccessibleInterval<FloatType> lazy() {
        AtomicBoolean warned = new AtomicBoolean();
        return lazy(summary -> {
            if (summary.findings().stream().anyMatch(Finding::isWarning) && !warned.getAndSet(true)) {
                Warnings.log(summary);
            }
        });
    }

    /** After each tile, the listener gets the summary of all that has been computed, on one thread at a time. */
    public RandomAccessibleInterval<FloatType> lazy(Consumer<RunSummary> listener) {
        double tiles = (double) VIEW_TILES * WorkerPool.threads() * Float.BYTES * Intervals.numElements(tileSize());
        return new LazyView(this, listener, Math.min(Math.max(VIEW_BYTES, tiles), VIEW_SHARE * Heap.limit())).image();
    }

    /** The input, and then the guide if there is one. */
    List<RandomAccessibleInterval<? extends RealType<?>>> read(Interval part) {
        return guide == null ? Collections.singletonList(input.read(part))
                : Arrays.asList(input.read(part), guide.read(part));
    }

    /** Whether the result may differ from the input. The denoiser leaves an image without noise as it is. */
    public boolean changesAnything() {
        return sigmaRange > 0;
    }

    /** What the denoiser works with; empty for the filter. */
    public Optional<NoiseEstimate> estimate() {
        return Optional.ofNullable(estimate);
    }

    /** The spatial sigmas in pixels. The denoiser's are the widest that it uses anywhere. */
    public double[] sigmas() {
        return sigmas.clone();
    }

    /** The denoiser's is about that at the usual brightness, where there is no structure. */
    public double sigmaRange() {
        return sigmaRange;
    }

    /** Tiles of this size lie side by side from the input's corner on. */
    public long[] tileSize() {
        return tiling.tileSize();
    }

    /** How many pixels beyond a tile are read along each axis. */
    public long[] halo() {
        return tiling.halo();
    }
}
