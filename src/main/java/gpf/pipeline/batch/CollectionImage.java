package gpf.pipeline.batch;

import gpf.Progress;
import gpf.io.Input;
import gpf.io.IoConsumer;
import gpf.io.IoLoops;
import gpf.io.zarr.ngff.ZarrInput;
import gpf.io.zarr.write.StoreWriter;
import gpf.pipeline.options.NumberList;
import gpf.pipeline.options.Option;
import gpf.pipeline.task.Measurements;
import gpf.support.FileFailure;
import gpf.support.Heap;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** One image of a plate or another collection, and what is known of it so far. It may go to other machines. */
final class CollectionImage implements Serializable {
    private static final long serialVersionUID = 1;
    /** A small image is mostly a row of waits for the server, so others are done meanwhile. */
    private static final int MOST_AT_ONCE = 16;

    final BatchEntry row;
    final Measurements measurements = new Measurements();
    boolean needsFloats;
    /** 0 unless that decides how it is run. */
    double bytes;
    private final Batch batch;
    private final String[] store;

    /** The series counts from 1. */
    CollectionImage(Batch batch, BatchEntry collection, int series) {
        this.batch = batch;
        row = collection.row(series);
        store = collection.texts();
    }

    /** A step is one image. Without a result, they are only measured. */
    static Job<ZarrInput, CollectionImage[]> job(List<CollectionImage> images, ZarrInput input, StoreWriter result) {
        CollectionImage[] all = images.toArray(new CollectionImage[0]);
        return new Job<>(all.length, input, user -> {
            try (Input own = all[0].batch.read(all[0].store)) {
                user.accept((ZarrInput) own);
            }
        }, (own, from, to, progress) -> run(Arrays.copyOfRange(all, (int) from, (int) to), own, result, Cluster.LOCAL,
                progress));
    }

    /** The same here, with the blocks on a cluster. Measuring ends with the first image that needs floats. */
    static CollectionImage[] run(CollectionImage[] images, ZarrInput input, StoreWriter result, Cluster cluster,
            Progress progress) throws IOException {
        boolean sideBySide = images[0].batch.settings().waitsForServer()
                && Arrays.stream(images).allMatch(image -> image.bytes <= BatchRun.SMALL_FILE);
        int atOnce = sideBySide ? Heap.atOnce(MOST_AT_ONCE, BatchRun.BYTES_PER_FILE) : 1;
        AtomicBoolean floats = new AtomicBoolean();
        AtomicInteger done = new AtomicInteger();
        IoLoops.forEach(images.length, atOnce, index -> {
            if (result == null && floats.get()) {
                return;
            }
            CollectionImage image = images[index];
            Progress share = atOnce > 1 ? progress.quiet()
                    : progress.part((double) index / images.length, 1.0 / images.length);
            image.open(input, opened -> {
                if (result != null) {
                    opened.requireComplete(progress);
                }
                opened.task.prepare(progress);
                image.needsFloats = opened.task.record().hasFewCounts();
                floats.compareAndSet(false, image.needsFloats);
                if (result != null) {
                    ResultImage.write(opened, result, input.keyOf(image.row.series - 1), cluster, share);
                    image.row.succeed(opened.task.record());
                    progress.report((double) done.incrementAndGet() / images.length);
                }
            });
        });
        return images;
    }

    void open(ZarrInput input, IoConsumer<OpenedTask> user) throws IOException {
        int series = row.series - 1;
        long start = System.nanoTime();
        try (OpenedTask opened = new OpenedTask(batch, store, input, series, measurements)) {
            user.accept(opened);
        } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
            FileFailure failure = new FileFailure(e, "the image ", input.keyOf(series));
            int[] others = IntStream.range(0, input.seriesCount()).filter(other -> other != series).toArray();
            throw others.length == 0 ? failure : failure.followedBy("A store is written whole or not at all. To get "
                    + "the other images, each as a result of its own, run this input alone with ",
                    Option.SERIES.at(NumberList.format(others)), ".");
        }
        row.seconds += (System.nanoTime() - start) / 1e9;
    }
}
