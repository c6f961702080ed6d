package gpf.pipeline.task;

import gpf.Progress;
import gpf.image.Block;
import gpf.image.Channel;
import gpf.image.Layout;
import gpf.image.Volume;
import gpf.pipeline.report.Crop;
import gpf.pipeline.report.Inspection;
import gpf.pipeline.report.LossSearch;
import gpf.pipeline.report.Overview;
import gpf.pipeline.report.ReportPictures;
import gpf.support.Failures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.BiConsumer;
import net.imglib2.util.Intervals;

/** Takes the report's pictures of a result, from what was written and not from what was meant to be. */
final class Inspector {
    /** Where the run measures no noise, a whole sample could take longer than the filter does. */
    private static final double SAMPLE_SHARE = 0.25;


    private final TaskInput input;
    private final Treatment treatment;
    private final ResultType type;
    private final RunRecord record;
    private final ReportPictures pictures;

    Inspector(TaskInput input, Treatment treatment, ResultType type, RunRecord record, ReportPictures pictures) {
        this.input = input;
        this.treatment = treatment;
        this.type = type;
        this.record = record;
        this.pictures = pictures;
    }

    /** Is shown each block of the input and of the result. */
    BiConsumer<Block, Block> searchInto(LossSearch losses) {
        return (before, after) -> losses.search(input.cutout.shifted(before), input.cutout.shifted(after),
                treatment.care());
    }

    /** Pictures that cannot be made do not cost the result. */
    Inspection inspect(RunStatistics statistics, Volume result, Volume shrunk, Progress progress) {
        Inspection inspection = new Inspection();
        inspection.size = Intervals.dimensionsAsLongArray(input.cutout.interval);
        inspection.summary = record.plainSummary().smoothing(false);
        inspection.intensityUnit = PlainSummary.intensityUnit(input.metadata.calibration);
        for (int channel = 0; channel < input.layout.channels; channel++) {
            Inspection.Exhibit exhibit = describe(channel, statistics);
            inspection.channels.add(exhibit);
            try {
                if (Double.isNaN(exhibit.noise)) {
                    exhibit.noise = input.ownNoise(channel, SAMPLE_SHARE, progress).noise();
                }
                exhibit.pictures = pictures.add(overview(shrunk, channel, exhibit.crop), exhibit.crop,
                        input.cutout.of(input.values(channel)), values(result, channel),
                        Intervals.numElements(input.cutout.interval), progress);
            } catch (IOException | UncheckedIOException e) {
                inspection.failure = Failures.describe(e);
            }
        }
        return inspection;
    }

    private Inspection.Exhibit describe(int channel, RunStatistics statistics) {
        LossSearch losses = statistics.losses(channel);
        String[] names = input.metadata.channelNames;
        Inspection.Exhibit exhibit = new Inspection.Exhibit();
        exhibit.name = input.layout.rgb ? Layout.COLOURS.get(channel % Layout.COLOURS.size())
                : names != null && channel < names.length ? names[channel] : null;
        exhibit.choice = !treatment.changes(channel) ? Inspection.Choice.UNCHANGED
                : statistics.unseen.get(channel) ? Inspection.Choice.PARTLY_SEARCHED : Inspection.Choice.WORST;
        exhibit.noise = treatment.measuredNoise(channel);
        exhibit.crop = new Crop(input.cutout.layout(input.layout), losses);
        return exhibit;
    }

    private Overview overview(Volume shrunk, int channel, Crop crop) {
        Layout small = shrunk.layout();
        return new Overview(values(shrunk, channel), small.plane(),
                (int) ((long) crop.slice * small.slices / input.cutout.interval.dimension(2)),
                (int) ((long) crop.frame * small.frames / input.cutout.interval.dimension(3)));
    }

    private Channel values(Volume result, int channel) {
        Channel stored = Channel.raw(result, channel);
        return type.storesThroughCalibration() ? input.intensities.displayed(stored) : stored;
    }
}
