package gpf.pipeline.task;

import gpf.NoiseEstimate;
import gpf.Progress;
import gpf.image.Block;
import gpf.image.Cells;
import gpf.image.Channel;
import gpf.image.Layout;
import gpf.image.Volume;
import gpf.pipeline.options.Options;
import gpf.pipeline.report.Crop;
import gpf.pipeline.report.Inspection;
import gpf.pipeline.report.LossSearch;
import gpf.pipeline.report.Overview;
import gpf.pipeline.report.ReportPictures;
import gpf.support.EvenSample;
import gpf.support.Failures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;

/** Takes what the reports show of an image. Its pictures are of what was written, and not of what was meant to be. */
public final class Inspector {

    /** Where the run measures no noise, a whole sample could take longer than the filter does. */
    private static final double SAMPLE_SHARE = 0.25;
    /** A result that exists is searched in blocks of this side, and of these pixels in all for each channel. */
    private static final int BLOCK_SIDE = 1024;
    private static final long MOST_SEARCHED = 1 << 28;

    final Inspection inspection = new Inspection();

    private final TaskInput input;
    private final Layout layout;
    private final boolean denoises;
    /** Null if only the noise is wanted. */
    private final ReportPictures pictures;

    Inspector(TaskInput input, boolean denoises, ReportPictures pictures) {
        this.input = input;
        this.denoises = denoises;
        this.pictures = pictures;
        layout = input.cutout.layout(input.layout);
        inspection.unit = PlainSummary.intensityUnit(input.metadata.calibration);
        String[] names = input.metadata.channelNames;
        for (int channel = 0; channel < layout.channels; channel++) {
            Inspection.Exhibit exhibit = new Inspection.Exhibit();
            exhibit.name = layout.rgb ? Layout.COLOURS.get(channel % Layout.COLOURS.size())
                    : names != null && channel < names.length ? names[channel] : null;
            exhibit.choice = input.channels.isChosen(channel) ? null : Inspection.Choice.LEFT_OUT;
            inspection.channels.add(exhibit);
        }
    }

    /** For a result that an earlier run has made of this source, with these options. */
    public static Inspection ofExisting(Volume source, Options options, Volume result, ReportPictures pictures,
            Progress progress) throws IOException {
        TaskInput input = new TaskInput(source, options, new Measurements());
        Inspector inspector = new Inspector(input, options.denoises(), pictures);
        if (result.layout().channels != input.layout.channels
                || !Intervals.equals(result.layout().interval(), inspector.layout.interval())) {
            throw new IOException("the result has not the size of its input");
        }
        inspector.measureNoise(channel -> null, progress);
        for (int channel : input.channels.chosen) {
            LossSearch losses = new LossSearch();
            Inspection.Choice choice = inspector.search(channel, result, losses, progress);
            inspector.takePictures(channel, choice, losses, result, result, progress);
        }
        return inspector.inspection;
    }

    private Inspection.Choice search(int channel, Volume result, LossSearch losses, Progress progress) {
        Cells blocks = new Cells(layout.interval(), BLOCK_SIDE, BLOCK_SIDE, 1, 1);
        int count = (int) Math.min(blocks.count(), MOST_SEARCHED / Intervals.numElements(blocks.get(0)));
        for (int index = 0; index < count; index++) {
            Interval part = blocks.get(EvenSample.pick(index, count, blocks.count(), index));
            losses.search(Block.read(input.cutout.of(input.values(channel)), part, progress),
                    Block.read(values(result, channel), part, progress), care());
        }
        return count < blocks.count() ? Inspection.Choice.PARTLY_SEARCHED : Inspection.Choice.WORST;
    }

    boolean takesPictures() {
        return pictures != null;
    }

    /** What the run has not measured is measured now, unless that would slow down a filter that makes no pictures. */
    void measureNoise(IntFunction<NoiseEstimate> measured, Progress progress) {
        for (int channel : input.channels.chosen) {
            NoiseEstimate own = measured.apply(channel);
            own = own == null && (denoises || takesPictures()) ? input.ownNoise(channel, SAMPLE_SHARE, progress) : own;
            if (own != null) {
                inspection.channels.get(channel).setNoise(own.noise(), own.gain(), own.darkestBrightness(),
                        own.usualBrightness());
            }
        }
    }

    /** Is shown each block of the input and of the result. */
    BiConsumer<Block, Block> searchInto(LossSearch losses) {
        return (before, after) -> losses.search(input.cutout.shifted(before), input.cutout.shifted(after), care());
    }

    private LossSearch.Care care() {
        return denoises ? LossSearch.Care.FINE : LossSearch.Care.QUICK;
    }

    /** Pictures that cannot be made do not cost the result. */
    void takePictures(int channel, Inspection.Choice choice, LossSearch losses, Volume result, Volume shrunk,
            Progress progress) {
        inspection.size = Intervals.dimensionsAsLongArray(input.cutout.interval);
        if (!input.cutout.isWhole()) {
            inspection.origin = Intervals.minAsLongArray(input.cutout.interval);
            inspection.inputSize = input.dimensions();
        }
        Inspection.Exhibit exhibit = inspection.channels.get(channel);
        exhibit.choice = choice;
        Crop crop = new Crop(layout, losses);
        Layout small = shrunk.layout();
        try {
            exhibit.pictures = pictures.add(new Overview(values(shrunk, channel), small.plane(),
                    (int) ((long) crop.slice * small.slices / layout.slices),
                    (int) ((long) crop.frame * small.frames / layout.frames)), crop,
                    input.cutout.of(input.values(channel)), values(result, channel),
                    Intervals.numElements(input.cutout.interval), progress);
            exhibit.setCrop(crop);
        } catch (IOException | UncheckedIOException e) {
            inspection.pictureFailure = Failures.describe(e);
        }
    }

    /** Floats hold what ImageJ displays, and whole numbers keep the input's calibration. */
    private Channel values(Volume result, int channel) {
        Channel stored = Channel.raw(result, channel);
        return stored.type.isFloat() ? stored : input.intensities.displayed(stored);
    }
}
