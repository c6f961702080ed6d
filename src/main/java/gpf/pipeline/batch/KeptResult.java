package gpf.pipeline.batch;

import gpf.Progress;
import gpf.image.Provenance;
import gpf.image.Volume;
import gpf.io.Input;
import gpf.io.zarr.ngff.ZarrInput;
import gpf.pipeline.options.Option;
import gpf.pipeline.options.Options;
import gpf.pipeline.report.FolderRecords;
import gpf.pipeline.report.ImageRecord;
import gpf.pipeline.task.Inspector;
import gpf.pipeline.task.RunRecord;
import gpf.support.Failures;
import gpf.support.Message;
import gpf.support.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Looks at a result that a run has found and kept: how it was made, and its pictures if no run has taken them. */
final class KeptResult {

    private final Batch batch;
    private final BatchEntry row;
    private final FolderRecords known;
    private final Function<BatchEntry, ImageRecord> blank;
    /** Null until pictures are taken, because a vendor's file can take long to open. */
    private Input input;

    /** @param blank makes the record of a row, which then lacks only what the result tells */
    KeptResult(Batch batch, BatchEntry row, FolderRecords known, Function<BatchEntry, ImageRecord> blank) {
        this.batch = batch;
        this.row = row;
        this.known = known;
        this.blank = blank;
    }

    /** One for each of its images. That it cannot be read is said in the record. */
    List<ImageRecord> review(Progress progress) {
        List<ImageRecord> records = new ArrayList<>();
        try (Input result = batch.formats.read(row.output)) {
            boolean collection = result instanceof ZarrInput && ((ZarrInput) result).isCollection();
            for (int index = 0; index < (collection ? result.seriesCount() : 1); index++) {
                BatchEntry image = row.row(collection ? index + 1 : row.series);
                image.output = row.output;
                image.status = row.status;
                image.kept = true;
                image.place.putAll(collection ? result.placeOf(index) : row.place);
                records.add(review(image, result.series(index), progress));
            }
            return records;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            progress.check();
            ImageRecord unread = blank.apply(row);
            unread.message = "A result was there and was kept, but it cannot be read: " + Failures.describe(e);
            return Collections.singletonList(unread);
        } finally {
            Optional.ofNullable(input).ifPresent(Input::close);
        }
    }

    private ImageRecord review(BatchEntry image, Volume result, Progress progress) {
        Provenance.readLatest(result.metadata().info, (key, value) -> {
            if (key.equals(Provenance.NOTE)) {
                image.notes.add(Message.note(value));
            } else {
                image.facts.put(key, value);
            }
        });
        image.facts.put(RunRecord.PIXEL_TYPE, result.layout().type.name().toLowerCase(Locale.ROOT));
        Stream.of(Input.WELL, Input.FIELD, Input.SERIES_NAME).filter(image.facts::containsKey)
                .forEach(key -> image.place.putIfAbsent(key, image.facts.get(key)));
        ImageRecord record = blank.apply(image);
        record.inherit(known.result(record.output, record.series));
        record.facts.forEach(image.facts::putIfAbsent);

        GivenOptions ours = batch.settings().asGiven;
        GivenOptions theirs = ours.ofResult(image.facts).orElse(null);
        List<Option<?>> differing = theirs == null ? Collections.emptyList() : ours.differences(theirs);
        record.otherSettings = theirs == null ? "It does not say how it was made." : differing.isEmpty() ? null
                : Words.oneLine("It was made with " + theirs.describe(differing) + ", and the run that kept it had "
                + ours.describe(differing) + ".");
        if (batch.pictures != null && theirs != null && !record.isComplete()) {
            takePictures(record, theirs.options, result, progress);
        }
        return record;
    }

    private void takePictures(ImageRecord record, Options options, Volume result, Progress progress) {
        try {
            input = input == null ? batch.read(row.inputs) : input;
            int series = record.series > 0 ? record.series - 1
                    : batch.settings().reading.chosenOf(input.seriesCount())[0];
            ImageRecords.setPlate(record, input.placeOf(series));
            record.take(Inspector.ofExisting(new ReadOptions(options).apply(input.series(series)), options, result,
                    batch.pictures, progress));
        } catch (IOException | RuntimeException e) {
            progress.check();
            record.pictureFailure = Failures.describe(e);
        }
    }
}
