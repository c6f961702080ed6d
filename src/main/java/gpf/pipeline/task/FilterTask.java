package gpf.pipeline.task;

import gpf.Finding;
import gpf.Progress;
import gpf.RunSummary;
import gpf.TiledRun;
import gpf.Tiling;
import gpf.image.Channel;
import gpf.image.ChunkShape;
import gpf.image.DisplayRanges;
import gpf.image.Layout;
import gpf.image.Metadata;
import gpf.image.Region;
import gpf.image.Sink;
import gpf.image.Volume;
import gpf.pipeline.options.Option;
import gpf.pipeline.options.Options;
import gpf.pipeline.report.Inspection;
import gpf.pipeline.report.ReportPictures;
import gpf.support.Heap;
import gpf.support.Message;
import gpf.support.NotEnoughMemoryException;
import gpf.support.Notes;
import gpf.support.PixelType;
import java.awt.Dimension;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;

/**
 * The filter or the denoiser applied to one hyperstack, for all front ends: checked when made, then measured, then run.
 */
public final class FilterTask {
    private final TaskInput input;
    private final Layout layout;
    private final RunRecord record;
    private final Treatment treatment;
    private final ResultType type;
    private double blockBytes = Blocks.usualBudget();
    /** Null unless there is a report. */
    private Inspector inspector;

    /**
     * Reads no pixels. Options that do not fit the image are an IllegalArgumentException.
     *
     * @param guideImage the image that the guide option names, or null
     */
    public FilterTask(Volume source, Volume guideImage, Options options, Measurements measurements) {
        input = new TaskInput(source, options, measurements);
        layout = input.layout;
        record = new RunRecord(options, input.cutout.layout(layout));
        input.metadata.notes.all().forEach(record::note);
        notePlanes();
        treatment = options.denoises() ? new DenoiseTreatment(input, options, record)
                : new FilterTreatment(input, guideImage, options, record);
        type = new ResultType(input, options, treatment, record);
        if (!input.cutout.isWhole()) {
            noteRegion(options);
        }
    }

    private void notePlanes() {
        if (input.slicesAreFrames) {
            record.note(Message.of(Message.Kind.MIXING, "The stack does not say what its ", layout.slices,
                    " planes are, so across=t takes them for time points."));
        } else if (input.metadata.storedAxes.guessed && layout.slices > 1) {
            record.note("Nothing in the file names its planes, so they were taken for " + layout.slices
                    + " slices. If they are channels or frames, use the axes option.");
        }
    }

    private void noteRegion(Options options) {
        record.set(Option.REGION.key(), input.cutout.toString());
        record.note("The result is the region " + input.cutout + " of " + layout.describeSize() + ".");
        boolean measures = input.channels.leavesOpen(options.denoises() ? Option.NOISE : Option.SIGMA_RANGE);
        if (measures && !input.measured.isWhole()) {
            record.note("The noise was measured around the region, so a run on the whole image may differ.");
        }
        if (input.metadata.overlay != null && input.metadata.overlay.length > 0) {
            record.note("The overlay belongs to the whole image, and was left out.");
        }
    }

    /** The size of the blocks changes no result. */
    void limitBlocksTo(double bytes) {
        blockBytes = bytes;
    }

    /** From now on, the record gets the image's own noise. With a folder for pictures, losses are searched for too. */
    public void reportTo(ReportPictures pictures) {
        inspector = new Inspector(input, record.mode() == Option.Mode.DENOISE, pictures);
        record.setInspection(inspector.inspection);
    }

    public boolean isShown() {
        return inspector != null && inspector.takesPictures();
    }

    /**
     * Takes the pictures of a task that is shown, after its run.
     *
     * @param shrunk the result, or a smaller copy of it
     */
    public void inspect(RunStatistics statistics, Volume result, Volume shrunk, Progress progress) {
        inspector.inspection.summary = record.plainSummary().smoothing(false);
        for (int channel : input.channels.chosen) {
            inspector.takePictures(channel, !treatment.changes(channel) ? Inspection.Choice.UNCHANGED
                    : statistics.unseen.get(channel) ? Inspection.Choice.PARTLY_SEARCHED : Inspection.Choice.WORST,
                    statistics.losses(channel), result, shrunk, progress);
        }
    }

    public RunRecord record() {
        return record;
    }

    /** Final once the task is measured. Parts, regions and blocks are given in its coordinates. */
    public Layout outputLayout() {
        return input.cutout.layout(type.layout);
    }

    /** Final once the task is measured. */
    public boolean changesType() {
        return type.layout.type != layout.type;
    }

    /** The input's metadata for the output's type, with the provenance added. */
    public Metadata outputMetadata(Region region) {
        Metadata result = input.metadata.converted(layout, type.layout);
        if (!input.cutout.isWhole()) {
            input.cutout.adapt(result, type.layout);
        }
        result.appendInfo(record.provenance(region));
        record.properties().forEach(result::setProperty);
        return result;
    }

    /** For a result in a file, so that it opens as bright as its input does. */
    public void measureDisplayRanges(Progress progress) {
        input.metadata.displayRanges = DisplayRanges.of(input.cutout.of(input.volume), input.metadata,
                progress);
    }

    /** For a destination that can hold no other type than the input's. */
    public void keepType() {
        type.keep();
    }

    /** What to do about a lack of memory in a run from file to file. */
    public Message memoryAdvice() {
        return Message.note(Heap.ADVICE, ", or ", treatment.memoryAdvice(), ".");
    }

    /**
     * The same as {@link #measure}, with a NotEnoughMemoryException if the heap cannot hold the work and the result.
     *
     * @param resultBytes what a result of this layout takes in memory
     */
    public void measureIfItFits(Region region, ToDoubleFunction<Layout> resultBytes, Message advice,
            Progress progress) {
        requireMemory(region, resultBytes.applyAsDouble(type.layout), advice);
        measure(progress);
        // Measuring may have chosen a wider type, or a wider halo.
        requireMemory(region, resultBytes.applyAsDouble(type.layout), advice);
    }

    private void requireMemory(Region region, double resultBytes, Message advice) {
        double needed = resultBytes + IntStream.range(0, layout.channels)
                .mapToDouble(channel -> blocks(channel, region).leastBytes()).max().orElse(0);
        long available = Heap.available(needed);
        if (available < needed) {
            throw Double.isInfinite(needed)
                    ? new NotEnoughMemoryException(": the window of these sigmas is too large. Use smaller sigmas.")
                    : new NotEnoughMemoryException(": this needs ", Heap.megabytes(needed), ", and ",
                    Heap.megabytes(available), " are free. ", advice);
        }
    }

    /** Settles all that is automatic. */
    public void measure(Progress progress) {
        measure(false, progress);
    }

    private void measure(boolean anyType, Progress progress) {
        treatment.measure(progress);
        type.settle(anyType, progress);
        if (inspector != null) {
            inspector.measureNoise(treatment::measuredNoise, progress);
        }
    }

    /** The part of the input that decides the result. For a region that takes measuring, which may widen the halo. */
    public Interval reach(Progress progress) {
        if (input.measured.isWhole()) {
            return layout.interval();
        }
        treatment.measure(progress);
        return IntStream.range(0, layout.channels).mapToObj(treatment::tiling).map(input::reach)
                .reduce(input.measured.interval, Intervals::union);
    }

    /** A region of a file must fit its whole image bit for bit, and a selection must be quick. */
    private Tiling tiling(int channel) {
        return input.cutout.isWhole() ? treatment.tiling(channel).cutToFit() : treatment.tiling(channel);
    }

    private Blocks blocks(int channel, Region region) {
        List<Integer> channels = treatment.together(channel);
        return new Blocks(tiling(channel),
                input.cutout.isWhole() ? region : Region.of(input.cutout.inImage(region.interval)),
                channels, Stream.concat(channels.stream().map(input::values), Stream.of(treatment.edges(channel)))
                .filter(Objects::nonNull).collect(Collectors.toList()),
                type.storesThroughCalibration() ? PixelType.FLOAT64 : type.layout.type, blockBytes);
    }

    /**
     * Fills a part of the result: filtered inside the region, and with the input elsewhere.
     *
     * @param part holds the region
     * @param scratch a folder for temporary files
     */
    public RunStatistics run(Interval part, Region region, Sink sink, Path scratch, Progress progress) {
        RunStatistics statistics = new RunStatistics();
        double changed = IntStream.range(0, layout.channels).filter(treatment::changes).count();
        double done = 0;
        for (List<Integer> group : channelGroups()) {
            boolean unchanged = !treatment.changes(group.get(0));
            if (unchanged || !region.coversPlanesOf(outputLayout())) {
                group.forEach(channel -> copy(channel, part, sink, progress));
            }
            if (!unchanged) {
                double share = group.size() / changed;
                statistics.add(filter(group.get(0), region, sink, scratch, progress.part(done, share)));
                done += share;
            }
        }
        conclude(statistics);
        progress.report(1);
        return statistics;
    }

    private void copy(int channel, Interval part, Sink sink, Progress progress) {
        Channel from = input.cutout.of(type.layout.type == layout.type ? Channel.raw(input.volume, channel)
                : input.values(channel));
        from.forEachStripToRead(part, progress, (slice, frame, area) -> {
            Object pixels;
            if (from.type == type.layout.type) {
                pixels = from.read(slice, frame, area);
            } else {
                pixels = type.layout.type.newArray(area.width * area.height);
                type.layout.type.write(from.readValues(slice, frame, area), 0, pixels, 0, area.width * area.height);
            }
            sink.write(channel, slice, frame, area, pixels, 0);
        });
    }

    /** The channels that are filtered in one go; most are alone. Final once the task is measured. */
    public List<List<Integer>> channelGroups() {
        return IntStream.range(0, layout.channels).mapToObj(treatment::together).distinct()
                .collect(Collectors.toList());
    }

    /** Fills one block of a channel's group, after {@link #prepare}. Whole tiles get the bits of a whole run. */
    public RunStatistics runBlock(int channel, Interval block, Sink sink, Path scratch, Progress progress) {
        if (treatment.changes(channel)) {
            return filter(channel, Region.of(block), sink, scratch, progress);
        }
        copy(channel, block, sink, progress);
        return new RunStatistics();
    }

    /** In the place of {@link #measure}, for a format that holds any type: measures all that blocks will need. */
    public void prepare(Progress progress) {
        measure(true, progress);
        IntStream.range(0, layout.channels).filter(treatment::changes)
                .forEach(channel -> treatment.operator(channel, progress));
    }

    /**
     * The least size, along x, y, z and t, of blocks that hold whole tiles and cut few of the input's pieces. In a
     * region that starts within a tile, they are larger, because two blocks filter each tile that they share.
     */
    public long[] leastBlock() {
        Dimension chunkShape = input.volume.chunkShape();
        long[] block = {chunkShape.width, chunkShape.height, ChunkShape.depthOf(chunkShape), 1};
        for (int channel = 0; channel < layout.channels; channel++) {
            long[] tile = tiling(channel).tileSize();
            Arrays.setAll(block, d -> Math.max(block[d], input.cutout.start(d) % tile[d] == 0 ? tile[d] : 2 * tile[d]));
        }
        return block;
    }

    private RunStatistics filter(int channel, Region region, Sink result, Path scratch, Progress progress) {
        Sink sink = input.cutout.into(result);
        TiledRun run = new TiledRun(treatment.operator(channel, progress), tiling(channel),
                type.layout.type.isFloat() ? null : input.intensities.dither(),
                Intervals.numElements(region.interval), progress);
        RunStatistics statistics = new RunStatistics();
        blocks(channel, region).filter(run, type.storesThroughCalibration() ? input.intensities.storing(sink) : sink,
                each -> isShown() ? inspector.searchInto(statistics.losses(each)) : null, scratch, progress);
        Iterator<RunSummary> summaries = run.finish().iterator();
        treatment.together(channel).forEach(each -> statistics.add(each, summaries.next()));
        return statistics;
    }

    /** Takes what the whole run did into the notes. */
    public void conclude(RunStatistics statistics) {
        treatment.conclude(statistics);
        record.conclude(type.layout.type, !statistics.unseen.isEmpty());
        for (int channel = 0; channel < layout.channels; channel++) {
            record.add(statistics.summary(channel));
            Set<Finding> found = statistics.summary(channel).findings();
            boolean undone = found.contains(Finding.UNDONE_BY_ROUNDING);
            if ((undone || found.contains(Finding.NEXT_TO_NOTHING_CHANGED)) && !statistics.unseen.get(channel)) {
                record.noteOn(channel, "Next to nothing changed in ", Notes.CHANNEL, ", because ",
                        undone ? Message.note("rounding undid it. Use ",
                        Option.OUTPUT_TYPE.at("float"), ".") : treatment.whyUnchanged(channel));
            }
        }
    }
}
