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

    private static final String[] COLOURS = {"red", "green", "blue"};

    private final TaskInput subject;
    private final Treatment treatment;
    private final ResultType type;
    private final RunRecord resolved;
    private final ReportPictures album;

    Inspector(TaskInput subject, Treatment treatment, ResultType type, RunRecord resolved, ReportPictures album) {
        this.subject = subject;
        this.treatment = treatment;
        this.type = type;
        this.resolved = resolved;
        this.album = album;
    }

    /** Is shown each block of the input and of the result. */
    BiConsumer<Block, Block> searchInto(LossSearch findings) {
        return (input, result) -> findings.search(subject.cutout.shifted(input), subject.cutout.shifted(result),
                treatment.care());
    }

    /** Pictures that cannot be made do not cost the result. */
    Inspection inspect(RunStatistics effect, Volume result, Volume shrunk, Progress progress) {
        Inspection inspection = new Inspection();
        inspection.size = Intervals.dimensionsAsLongArray(subject.cutout.box);
        inspection.summary = resolved.plainSummary().smoothing(false);
        inspection.intensityUnit = PlainSummary.intensityUnit(subject.metadata.calibration);
        for (int channel = 0; channel < subject.layout.channels; channel++) {
            Inspection.Exhibit exhibit = describe(channel, effect);
            inspection.channels.add(exhibit);
            try {
                if (Double.isNaN(exhibit.noise)) {
                    exhibit.noise = subject.ownNoise(channel, SAMPLE_SHARE, progress).noise();
                }
                exhibit.pictures = album.add(overview(shrunk, channel, exhibit.crop), exhibit.crop,
                        subject.cutout.of(subject.values(channel)), values(result, channel),
                        Intervals.numElements(subject.cutout.box), progress);
            } catch (IOException | UncheckedIOException e) {
                inspection.failure = Failures.describe(e);
            }
        }
        return inspection;
    }

    private Inspection.Exhibit describe(int channel, RunStatistics effect) {
        LossSearch findings = effect.findings(channel);
        String[] names = subject.metadata.channelNames;
        Inspection.Exhibit exhibit = new Inspection.Exhibit();
        exhibit.name = subject.layout.rgb ? COLOURS[channel % COLOURS.length]
                : names != null && channel < names.length ? names[channel] : null;
        exhibit.choice = !treatment.changes(channel) ? Inspection.Choice.UNCHANGED
                : effect.unseen.get(channel) ? Inspection.Choice.PARTLY_SEARCHED : Inspection.Choice.WORST;
        exhibit.noise = treatment.measuredNoise(channel);
        exhibit.crop = new Crop(subject.cutout.layout(subject.layout), findings);
        return exhibit;
    }

    private Overview overview(Volume shrunk, int channel, Crop crop) {
        Layout small = shrunk.layout();
        return new Overview(values(shrunk, channel), small.plane(),
                (int) ((long) crop.slice * small.slices / subject.cutout.box.dimension(2)),
                (int) ((long) crop.frame * small.frames / subject.cutout.box.dimension(3)));
    }

    private Channel values(Volume result, int channel) {
        Channel stored = Channel.raw(result, channel);
        return type.storesThroughCalibration() ? subject.intensities.displayed(stored) : stored;
    }
}
