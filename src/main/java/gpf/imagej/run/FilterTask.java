package gpf.imagej.run;

import gpf.GpfSettings;
import gpf.Monitor;
import gpf.engine.Moments;
import gpf.imagej.options.Options;
import gpf.imagej.volume.Channel;
import gpf.imagej.volume.Intensities;
import gpf.imagej.volume.Layout;
import gpf.imagej.volume.Metadata;
import gpf.imagej.volume.Sink;
import gpf.imagej.volume.Volume;
import gpf.internal.Heap;
import gpf.internal.PixelType;
import gpf.internal.TiledRun;
import gpf.internal.Tiling;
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
        guides = new Guides(options.guide, source, intensities, guideImage);
        sigmas = PixelSigmas.of(options, layout, metadata);
        // Refuses sigmas that the Op would refuse, before any work is done.
        settings(1);
        resolved = new Resolved(options, layout, sigmas);
        // ImageJ would read signed bytes as unsigned.
        outputLayout = layout.withType(options.floatOutput ? PixelType.FLOAT32
                : layout.type == PixelType.INT8 ? PixelType.INT16 : layout.type);
        if (!options.floatOutput && !intensities.isReversible()) {
            throw new IllegalArgumentException("the image's calibration function cannot be reversed, so results cannot "
                    + "be stored in its type. Use output_type=float.");
        }
    }

    private GpfSettings settings(double sigmaRange) {
        GpfSettings settings = GpfSettings.of(sigmas, sigmaRange).withTolerance(options.tolerance)
                .withBorder(options.border);
        return options.degree.isPresent() ? settings.withDegree(options.degree.getAsInt()) : settings;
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
    public void measure(Monitor monitor) {
        for (int channel = 0; channel < layout.channels; channel++) {
            if (options.sigmaRanges().length == 0) {
                resolved.setAuto(channel, measurements.autoRange(guides.key(channel), guides.edges(channel),
                        layout.interval(), sigmas, monitor));
            }
        }
        if (outputLayout.type == PixelType.FLOAT64) {
            boolean fits = IntStream.range(0, layout.channels).allMatch(channel -> fitsFloat(channel, monitor));
            outputLayout = layout.withType(fits ? PixelType.FLOAT32 : PixelType.FLOAT64);
            resolved.note(fits ? "Stored as 32-bit float, because ImageJ opens no 64-bit TIFF."
                    : "Stored as 64-bit float, because 32 bits would lose precision. Open it with Bio-Formats.");
        }
    }

    /** Whether rounding to 32 bits stays well below the tolerance. */
    private boolean fitsFloat(int channel, Monitor monitor) {
        Moments moments = momentsOf(channel, monitor);
        double largest = Math.max(Math.abs(moments.min()), Math.abs(moments.max()));
        double unit = guides.isGuided(channel) || resolved.sigmaRange(channel) == 0 ? moments.deviation()
                : resolved.sigmaRange(channel);
        return Math.ulp((float) largest) <= 0.2 * options.tolerance * unit || largest == 0;
    }

    private Moments momentsOf(int channel, Monitor monitor) {
        return measurements.moments("#" + channel, values(channel), layout.interval(), monitor);
    }

    private Channel values(int channel) {
        return intensities.displayed(Channel.raw(source, channel));
    }

    private boolean storesThroughCalibration() {
        return intensities.isCalibrated() && !options.floatOutput;
    }

    private Blocks blocks(int channel, Region region) {
        boolean guided = guides.isGuided(channel);
        return new Blocks(new Tiling(layout.interval(), sigmas, options.border), region, values(channel).type,
                guided ? guides.edges(channel).type : null,
                storesThroughCalibration() ? PixelType.FLOAT64 : outputLayout.type);
    }

    /**
     * Fills a part of the result: filtered inside the region, and with the input elsewhere.
     *
     * @param part holds the region
     * @param scratch a folder for temporary files
     */
    public void run(Interval part, Region region, Sink sink, Path scratch, Monitor monitor) {
        for (int channel = 0; channel < layout.channels; channel++) {
            boolean unchanged = resolved.sigmaRange(channel) == 0;
            if (unchanged || !region.coversPlanesOf(layout)) {
                copy(channel, part, sink, monitor);
            }
            if (!unchanged) {
                filter(channel, region, sink, scratch, share(monitor, channel));
            }
        }
        monitor.progress(1);
    }

    private void copy(int channel, Interval part, Sink sink, Monitor monitor) {
        Channel from = outputLayout.type == layout.type ? Channel.raw(source, channel) : values(channel);
        Channel.forEachStrip(part, monitor, (slice, frame, area) -> {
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

    private void filter(int channel, Region region, Sink sink, Path scratch, Monitor monitor) {
        Channel edges = guides.isGuided(channel) ? guides.edges(channel) : null;
        Moments ofInput = edges != null || options.degree.isPresent() ? momentsOf(channel, monitor) : null;
        // Only the published algorithm needs to know anything of the guide: its mean.
        Moments ofGuide = edges == null ? null : options.degree.isPresent()
                ? measurements.moments(guides.key(channel), edges, layout.interval(), monitor) : new Moments();
        TiledRun run = new TiledRun(layout.interval(), settings(resolved.sigmaRange(channel)), ofInput, ofGuide,
                Intervals.numElements(region.interval), monitor);
        blocks(channel, region).filter(run, values(channel), edges, channel,
                storesThroughCalibration() ? intensities.storing(sink) : sink, scratch, monitor);
        resolved.add(run.finish());
    }

    private Monitor share(Monitor whole, int channel) {
        return Monitors.of(fraction -> whole.progress((channel + fraction) / layout.channels), whole::isCancelled);
    }
}
