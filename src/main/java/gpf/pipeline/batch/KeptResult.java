package gpf.pipeline.batch;

import gpf.Progress;
import gpf.image.Volume;
import gpf.io.Input;
import gpf.io.zarr.ngff.ZarrInput;
import gpf.pipeline.options.Option;
import gpf.pipeline.report.FolderRecords;
import gpf.pipeline.report.ImageRecord;
import gpf.pipeline.task.Inspector;
import gpf.pipeline.task.RunRecord;
import gpf.support.Failures;
import gpf.support.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** Looks at a result that a run has found and kept: how it was made, and its pictures if no run has taken them. */
final class KeptResult {

    private final Batch batch;
    private final BatchEntry row;
    private final FolderRecords known;
    private final Function<BatchEntry, ImageRecord> blank;

    /** @param blank makes the record of a row, which then lacks only what the result tells */
    KeptResult(Batch batch, BatchEntry row, FolderRecords known, Function<BatchEntry, ImageRecord> blank) {
        this.batch = batch;
        this.row = row;
        this.known = known;
        this.blank = blank;
    }

    /** One for each of its images. A result or an input that cannot be read is said in the record. */
    List<ImageRecord> review(Progress progress) {
        List<ImageRecord> records = new ArrayList<>();
        try (Input result = batch.formats.read(row.output); Input input = batch.read(row.inputs)) {
            boolean collection = result instanceof ZarrInput && ((ZarrInput) result).isCollection();
            for (int index = 0; index < result.seriesCount(); index++) {
                BatchEntry image = row.row(collection ? index + 1 : row.series);
                image.output = row.output;
                image.status = row.status;
                image.kept = true;
                int series = image.series > 0 ? image.series - 1
                        : batch.settings().reading.chosenOf(input.seriesCount())[0];
                image.place.putAll(collection ? result.placeOf(index) : input.placeOf(series));
                records.add(review(blank.apply(image), result.series(index), input, series, progress));
            }
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            progress.check();
            ImageRecord unread = blank.apply(row);
            unread.pictureFailure = Failures.describe(e);
            return Collections.singletonList(unread);
        }
        return records;
    }

    private ImageRecord review(ImageRecord record, Volume result, Input input, int series, Progress progress) {
        Map<String, String> facts = new HashMap<>();
        RunRecord.readLatest(result.metadata().info, (key, value) -> {
            if (key.equals(RunRecord.NOTE)) {
                ImageRecords.addNote(record, value);
            } else {
                facts.put(key, value);
            }
        });
        facts.put(RunRecord.PIXEL_TYPE, result.layout().type.name().toLowerCase(Locale.ROOT));
        ImageRecords.setFacts(record, facts);
        record.inherit(known.result(record.output, record.series));
        record.facts.forEach(facts::putIfAbsent);

        GivenOptions ours = batch.settings().asGiven();
        GivenOptions theirs = ours.ofResult(facts).orElse(null);
        List<Option<?>> differing = theirs == null ? Collections.emptyList() : ours.differences(theirs);
        record.otherSettings = theirs == null ? "It does not say how it was made." : differing.isEmpty() ? null
                : Words.oneLine("It was made with " + theirs.describe(differing) + ", and the run that kept it had "
                + ours.describe(differing) + ".");
        if (batch.pictures != null && theirs != null && !record.isComplete()) {
            try {
                record.take(Inspector.ofExisting(new ReadOptions(theirs.options).apply(input.series(series)),
                        theirs.options, result, batch.pictures, progress));
            } catch (IOException | RuntimeException e) {
                progress.check();
                record.pictureFailure = Failures.describe(e);
            }
        }
        return record;
    }
}
