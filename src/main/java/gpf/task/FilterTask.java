package gpf.task;

import gpf.engine.tile.Moments;
import gpf.options.Option;
import gpf.options.Options;
import gpf.tiles.Heap;
import gpf.tiles.PixelType;
import gpf.tiles.Progress;
import gpf.tiles.TiledRun;
import gpf.tiles.Tiling;
import gpf.volume.Channel;
import gpf.volume.Grain;
import gpf.volume.Layout;
import gpf.volume.Metadata;
import gpf.volume.Region;
import gpf.volume.Sink;
import gpf.volume.Volume;
import java.awt.Dimension;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;

/**
 * The filter or the denoiser applied to one hyperstack, for all front ends: checked when made, then measured, then run.
 */
public final class FilterTask {
    private final Subject subject;
    private final Layout layout;
    private final Options options;
    private final Resolved resolved;
    private final Treatment treatment;
    private Layout outputLayout;
    private double blockBytes = Blocks.usualBudget();

    /**
     * Reads no pixels. Options that do not fit the image are an IllegalArgumentException.
     *
     * @param guideImage the image that the guide option names, or null
     */
    public FilterTask(Volume source, Volume guideImage, Options options, Measurements measurements) {
        this.options = options;
        subject = new Subject(source, measurements);
        layout = subject.layout;
        resolved = new Resolved(options, layout);
        subject.metadata.notes.forEach(resolved::note);
        treatment = options.denoises() ? new DenoiseTreatment(subject, options, resolved)
                : new FilterTreatment(subject, guideImage, options, resolved);
        // ImageJ would read signed bytes as unsigned.
        outputLayout = layout.withType(options.wantsFloats() ? PixelType.FLOAT32
                : layout.type == PixelType.INT8 ? PixelType.INT16 : layout.type);
        if (!options.wantsFloats() && !subject.intensities.isReversible()) {
            throw new IllegalArgumentException("the image's calibration function cannot be reversed, so results cannot "
                    + "be stored in its type. Use output_type=float.");
        }
    }

    /** The size of the blocks changes no result. */
    void limitBlocksTo(double bytes) {
        blockBytes = bytes;
    }

    public Resolved resolved() {
        return resolved;
    }

    /** Final once the task is measured. */
    public Layout outputLayout() {
        return outputLayout;
    }

    /** The input's metadata for the output's type, with the provenance added. */
    public Metadata outputMetadata(Region region) {
        Metadata result = subject.metadata.converted(layout, outputLayout);
        result.appendInfo(resolved.provenance(region));
        resolved.properties().forEach(result::setProperty);
        return result;
    }

    /** Throws an IllegalStateException if the heap cannot hold the work and this many more bytes. */
    public void requireMemory(Region region, double resultBytes, String advice) {
        double needed = resultBytes + IntStream.range(0, layout.channels)
                .mapToDouble(channel -> blocks(channel, region).leastBytes()).max().orElse(0);
        long available = Heap.available(needed);
        if (available < needed) {
            throw new IllegalStateException(Heap.SHORTAGE + ": " + (Double.isInfinite(needed)
                    ? "the window of these sigmas is too large. Use smaller sigmas."
                    : "this needs " + Heap.megabytes(needed) + ", and " + Heap.megabytes(available) + " are free. "
                    + advice));
        }
    }

    /** Settles all that is automatic. */
    public void measure(Progress progress) {
        treatment.measure(progress);
        if (outputLayout.type == PixelType.FLOAT64) {
            boolean fits = IntStream.range(0, layout.channels).allMatch(channel -> fitsFloat(channel, progress));
            outputLayout = layout.withType(fits ? PixelType.FLOAT32 : PixelType.FLOAT64);
            resolved.note(fits ? "Stored as 32-bit float, because ImageJ opens no 64-bit TIFF."
                    : "Stored as 64-bit float, because 32 bits would lose precision. Open it with Bio-Formats.");
        }
    }

    /** Whether rounding to 32 bits stays well below the tolerance. */
    private boolean fitsFloat(int channel, Progress progress) {
        Moments moments = subject.moments(channel, progress);
        double largest = Math.max(Math.abs(moments.min()), Math.abs(moments.max()));
        double unit = treatment.precision(channel) > 0 ? treatment.precision(channel) : moments.deviation();
        return Math.ulp((float) largest) <= 0.2 * options.get(Option.TOLERANCE) * unit || largest == 0;
    }

    private boolean storesThroughCalibration() {
        return subject.intensities.isCalibrated() && !options.wantsFloats();
    }

    private Blocks blocks(int channel, Region region) {
        Channel edges = treatment.edges(channel);
        return new Blocks(new Tiling(layout.interval(), treatment.footprint(channel)), region, subject.values(channel)
                .type,
                edges == null ? null : edges.type,
                storesThroughCalibration() ? PixelType.FLOAT64 : outputLayout.type, blockBytes);
    }

    /**
     * Fills a part of the result: filtered inside the region, and with the input elsewhere.
     *
     * @param part holds the region
     * @param scratch a folder for temporary files
     */
    public void run(Interval part, Region region, Sink sink, Path scratch, Progress progress) {
        Effect effect = new Effect();
        for (int channel = 0; channel < layout.channels; channel++) {
            boolean unchanged = !treatment.changes(channel);
            if (unchanged || !region.coversPlanesOf(layout)) {
                copy(channel, part, sink, progress);
            }
            if (!unchanged) {
                effect.add(filter(channel, region, sink, scratch,
                        progress.part((double) channel / layout.channels, 1.0 / layout.channels)));
            }
        }
        conclude(effect);
        progress.report(1);
    }

    private void copy(int channel, Interval part, Sink sink, Progress progress) {
        Channel from = outputLayout.type == layout.type ? Channel.raw(subject.volume, channel)
                : subject.values(channel);
        from.forEachStripToRead(part, progress, (slice, frame, area) -> {
            Object pixels;
            if (from.type == outputLayout.type) {
                pixels = from.read(slice, frame, area);
            } else {
                pixels = outputLayout.type.newArray(area.width * area.height);
                outputLayout.type.write(from.readValues(slice, frame, area), 0, pixels, 0, area.width * area.height);
            }
            sink.write(channel, slice, frame, area, pixels, 0);
        });
    }

    /** Fills one box of one channel, after {@link #prepare}. Boxes of whole tiles get the bits of a whole run. */
    public Effect runBox(int channel, Interval box, Sink sink, Path scratch, Progress progress) {
        if (treatment.changes(channel)) {
            return filter(channel, Region.of(box), sink, scratch, progress);
        }
        copy(channel, box, sink, progress);
        return new Effect();
    }

    /** In the place of {@link #measure}, for a format that holds any type: measures all that boxes will need. */
    public void prepare(Progress progress) {
        outputLayout = options.wantsFloats() ? outputLayout : layout;
        treatment.measure(progress);
        IntStream.range(0, layout.channels).filter(treatment::changes)
                .forEach(channel -> treatment.method(channel, progress));
    }

    /** The least size, along x, y, z and t, of boxes that hold whole tiles and cut few of the input's pieces. */
    public long[] leastBox() {
        Dimension grain = subject.volume.grain();
        long[] box = {grain.width, grain.height, Grain.depthOf(grain), 1};
        for (int channel = 0; channel < layout.channels; channel++) {
            long[] tile = new Tiling(layout.interval(), treatment.footprint(channel)).tileSize();
            Arrays.setAll(box, d -> Math.max(box[d], tile[d]));
        }
        return box;
    }

    private Effect filter(int channel, Region region, Sink sink, Path scratch, Progress progress) {
        TiledRun run = new TiledRun(layout.interval(), treatment.method(channel, progress),
                Intervals.numElements(region.interval), progress);
        blocks(channel, region).filter(run, subject.values(channel), treatment.edges(channel), channel,
                storesThroughCalibration() ? subject.intensities.storing(sink) : sink, scratch, progress);
        Effect effect = new Effect();
        effect.tally.add(run.finish());
        effect.moved.set(channel, !run.change().isNextToNothing(false));
        effect.changed.set(channel, !run.change().isNextToNothing(!outputLayout.type.isFloat()
                && !storesThroughCalibration()));
        return effect;
    }

    /** Takes what the whole run did into the notes. */
    public void conclude(Effect effect) {
        resolved.add(effect.tally);
        for (int channel = 0; channel < layout.channels; channel++) {
            if (treatment.changes(channel) && !effect.changed.get(channel) && !effect.unseen.get(channel)) {
                resolved.note("Next to nothing changed in " + subject.name(channel) + ", because "
                        + (effect.moved.get(channel) ? "rounding undid it. Use output_type=float."
                        : treatment.whyUnchanged(channel)));
            }
        }
    }
}
