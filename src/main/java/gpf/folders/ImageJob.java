package gpf.folders;

import gpf.Progress;
import gpf.inspection.Album;
import gpf.io.Cluster;
import gpf.io.Input;
import gpf.io.Stamps;
import gpf.io.Steps;
import gpf.io.store.Location;
import gpf.io.zarr.ImageWriter;
import gpf.io.zarr.ZarrInput;
import gpf.support.FileFailure;
import gpf.support.Heap;
import gpf.task.Measurements;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** Measures or writes whole images of a collection, here or on another machine. A step is one of them. */
final class ImageJob implements Cluster.Job<ImageJob.Image[]> {
    private static final long serialVersionUID = 1;
    /** A small image is mostly a row of waits for the server, so others are done meanwhile. */
    private static final int MOST_AT_ONCE = 16;

    private final TreeMap<String, String> given;
    private final ImageFiles formats;
    private final Album album;
    private final String store;
    private final Image[] images;
    /** Null if they are only to be measured. */
    private final ImageWriter writer;

    /** One image, and what is known of it so far. */
    static final class Image implements Serializable {
        private static final long serialVersionUID = 1;

        final Item row;
        final Measurements measurements = new Measurements();
        boolean needsFloats;
        /** 0 unless that decides how it is run. */
        double bytes;

        Image(Item row) {
            this.row = row;
        }
    }

    private interface User {
        void use(OpenedTask opened) throws IOException;
    }

    ImageJob(BatchPlan plan, Location store, List<Image> images, ImageWriter writer) {
        given = plan.settings.given;
        formats = plan.formats;
        album = plan.album;
        this.store = store.text();
        this.images = images.toArray(new Image[0]);
        this.writer = writer;
    }

    @Override
    public Image[] run(long from, long to, Progress progress) throws IOException {
        try (Input input = formats.read(new BatchSettings(given).locate(store))) {
            Image[] range = Arrays.copyOfRange(images, (int) from, (int) to);
            run(range, (ZarrInput) input, Cluster.LOCAL, progress);
            return range;
        }
    }

    void runHere(ZarrInput input, Cluster cluster, Progress progress) throws IOException {
        run(images, input, cluster, progress);
    }

    /** Notes the state of what the images need from a server, for so many at once. */
    void watch(ZarrInput input, int atOnce, Stamps stamps, Progress progress) throws IOException {
        BatchSettings settings = new BatchSettings(given);
        Steps.forEach(images.length, atOnce,
                index -> use(images[index], settings, input, opened -> opened.watch(stamps, progress)));
    }

    /** Measuring ends with the first image that needs floats, because then all get them. */
    private void run(Image[] range, ZarrInput input, Cluster cluster, Progress progress) throws IOException {
        BatchSettings settings = new BatchSettings(given);
        boolean sideBySide = settings.waitsForServer()
                && Arrays.stream(range).allMatch(image -> image.bytes <= BatchRun.SMALL_FILE);
        int atOnce = sideBySide ? Heap.atOnce(MOST_AT_ONCE, BatchRun.BYTES_PER_FILE) : 1;
        AtomicBoolean floats = new AtomicBoolean();
        AtomicInteger done = new AtomicInteger();
        Steps.forEach(range.length, atOnce, index -> {
            if (writer == null && floats.get()) {
                return;
            }
            Image image = range[index];
            Progress share = atOnce > 1 ? progress.quiet()
                    : progress.part((double) index / range.length, 1.0 / range.length);
            use(image, settings, input, opened -> {
                if (writer != null) {
                    opened.requireComplete(progress);
                }
                opened.task.prepare(progress);
                image.needsFloats = opened.task.resolved().hasFewCounts();
                floats.compareAndSet(false, image.needsFloats);
                if (writer != null) {
                    writer.write(input.keyOf(image.row.series - 1), opened.task, opened, cluster, share);
                    image.row.succeed(opened.task.resolved());
                    progress.report((double) done.incrementAndGet() / range.length);
                }
            });
        });
    }

    private void use(Image image, BatchSettings settings, ZarrInput input, User user) throws IOException {
        int series = image.row.series - 1;
        long start = System.nanoTime();
        try (OpenedTask opened = new OpenedTask(settings, formats, Collections.singletonList(settings.locate(store)),
                input, series, image.measurements, album)) {
            user.use(opened);
        } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
            throw new FileFailure(e, "the image ", input.keyOf(series));
        }
        image.row.seconds += (System.nanoTime() - start) / 1e9;
    }
}
