package gpf.task;

import gpf.GpfSettings;
import gpf.engine.FilterParameters;
import gpf.engine.tile.Edge;
import gpf.engine.tile.Moments;
import gpf.options.Option;
import gpf.options.Options;
import gpf.tiles.Heap;
import gpf.tiles.PixelType;
import gpf.tiles.Progress;
import gpf.tiles.TiledRun;
import gpf.tiles.Tiling;
import gpf.volume.Channel;
import gpf.volume.Intensities;
import gpf.volume.Layout;
import gpf.volume.Metadata;
import gpf.volume.Region;
import gpf.volume.Sink;
import gpf.volume.Volume;
import java.nio.file.Path;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;

/** The filter applied to one hyperstack, for all front ends: checked when made, then measured, then run. */
public final class FilterTask {
    private final Volume source;
    private final Layout layout;
    private final Metadata metadata;
    private final Options options;
    private final Measurements measurements;
    private final Intensities intensities;
    private final Guides guides;
    private final double[] sigmas;
    private final Edge edge;
    private final Resolved resolved;
    private Layout outputLayout;

    /**
     * Reads no pixels. Options that do not fit the image are an IllegalArgumentException.
     *
     * @param guideImage the image that the guide option names, or null
     */
    public FilterTask(Volume source, Volume guideImage, Options options, Measurements measurements) {
        this.source = source;
        this.options = options;
        this.measurements = measurements;
        layout = source.layout();
        metadata = source.metadata();
        intensities = new Intensities(layout, metadata.calibration);
        guides = new Guides(options.get(Option.GUIDE), source, intensities, guideImage);
        sigmas = PixelSigmas.of(options, layout, metadata);
        // Refuses sigmas that the Op would refuse, before any work is done.
        edge = Edge.valueOf(GpfSettings.of(sigmas, 1).withBorder(options.get(Option.BORDER)).border().name());
        resolved = new Resolved(options, layout, sigmas);
        // ImageJ would read signed bytes as unsigned.
        outputLayout = layout.withType(options.wantsFloats() ? PixelType.FLOAT32
                : layout.type == PixelType.INT8 ? PixelType.INT16 : layout.type);
        if (!options.wantsFloats() && !intensities.isReversible()) {
            throw new IllegalArgumentException("the image's calibration function cannot be reversed, so results cannot "
                    + "be stored in its type. Use output_type=float.");
        }
    }

    private FilterParameters parameters(double sigmaRange) {
        return new FilterParameters(sigmas, edge, sigmaRange, options.get(Option.TOLERANCE),
                options.get(Option.DEGREE));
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
        Metadata result = metadata.converted(layout, outputLayout);
        result.appendInfo(resolved.provenance(region));
        result.setProperty(Resolved.SIGMA_RANGE_PROPERTY, resolved.sigmaRanges());
        return result;
    }

    /** Throws an IllegalStateException if the heap cannot hold the work and this many more bytes. */
    public void requireMemory(Region region, double resultBytes, String advice) {
        double needed = resultBytes + IntStream.range(0, layout.channels)
                .mapToDouble(channel -> blocks(channel, region).leastBytes()).max().orElse(0);
        long available = Heap.available(needed);
        if (available < needed) {
            throw new IllegalStateException("not enough memory: " + (Double.isInfinite(needed)
                    ? "the window of these sigmas is too large. Use smaller sigmas."
                    : "this needs " + Heap.megabytes(needed) + ", and " + Heap.megabytes(available) + " are free. "
                    + advice));
        }
    }

    /** Chooses the automatic range sigmas. */
    public void measure(Progress progress) {
        for (int channel = 0; channel < layout.channels; channel++) {
            if (options.get(Option.SIGMA_RANGE).length == 0) {
                resolved.setAuto(channel, measurements.autoRange(guides.key(channel), guides.edges(channel),
                        layout.interval(), sigmas, progress));
            }
        }
        if (outputLayout.type == PixelType.FLOAT64) {
            boolean fits = IntStream.range(0, layout.channels).allMatch(channel -> fitsFloat(channel, progress));
            outputLayout = layout.withType(fits ? PixelType.FLOAT32 : PixelType.FLOAT64);
            resolved.note(fits ? "Stored as 32-bit float, because ImageJ opens no 64-bit TIFF."
                    : "Stored as 64-bit float, because 32 bits would lose precision. Open it with Bio-Formats.");
        }
    }

    /** Whether rounding to 32 bits stays well below the tolerance. */
    private boolean fitsFloat(int channel, Progress progress) {
        Moments moments = momentsOf(channel, progress);
        double largest = Math.max(Math.abs(moments.min()), Math.abs(moments.max()));
        double unit = guides.isGuided(channel) || resolved.sigmaRange(channel) == 0 ? moments.deviation()
                : resolved.sigmaRange(channel);
        return Math.ulp((float) largest) <= 0.2 * options.get(Option.TOLERANCE) * unit || largest == 0;
    }

    private Moments momentsOf(int channel, Progress progress) {
        return measurements.moments("#" + channel, values(channel), layout.interval(), progress);
    }

    private Channel values(int channel) {
        return intensities.displayed(Channel.raw(source, channel));
    }

    private boolean storesThroughCalibration() {
        return intensities.isCalibrated() && !options.wantsFloats();
    }

    private Blocks blocks(int channel, Region region) {
        boolean guided = guides.isGuided(channel);
        return new Blocks(new Tiling(layout.interval(), sigmas, edge), region, values(channel).type,
                guided ? guides.edges(channel).type : null,
                storesThroughCalibration() ? PixelType.FLOAT64 : outputLayout.type);
    }

    /**
     * Fills a part of the result: filtered inside the region, and with the input elsewhere.
     *
     * @param part holds the region
     * @param scratch a folder for temporary files
     */
    public void run(Interval part, Region region, Sink sink, Path scratch, Progress progress) {
        for (int channel = 0; channel < layout.channels; channel++) {
            boolean unchanged = resolved.sigmaRange(channel) == 0;
            if (unchanged || !region.coversPlanesOf(layout)) {
                copy(channel, part, sink, progress);
            }
            if (!unchanged) {
                filter(channel, region, sink, scratch,
                        progress.part((double) channel / layout.channels, 1.0 / layout.channels));
            }
        }
        progress.report(1);
    }

    private void copy(int channel, Interval part, Sink sink, Progress progress) {
        Channel from = outputLayout.type == layout.type ? Channel.raw(source, channel) : values(channel);
        Channel.forEachStrip(part, progress, (slice, frame, area) -> {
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

    private void filter(int channel, Region region, Sink sink, Path scratch, Progress progress) {
        Channel edges = guides.isGuided(channel) ? guides.edges(channel) : null;
        Moments ofInput = edges != null || options.get(Option.DEGREE).isPresent() ? momentsOf(channel, progress) : null;
        // Only the published algorithm needs to know anything of the guide: its mean.
        Moments ofGuide = edges == null ? null : options.get(Option.DEGREE).isPresent()
                ? measurements.moments(guides.key(channel), edges, layout.interval(), progress) : new Moments();
        TiledRun run = new TiledRun(layout.interval(), parameters(resolved.sigmaRange(channel)), ofInput, ofGuide,
                Intervals.numElements(region.interval), progress);
        blocks(channel, region).filter(run, values(channel), edges, channel,
                storesThroughCalibration() ? intensities.storing(sink) : sink, scratch, progress);
        resolved.add(run.finish());
    }
}
