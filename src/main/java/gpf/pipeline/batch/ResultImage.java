package gpf.pipeline.batch;

import gpf.Progress;
import gpf.image.Cells;
import gpf.image.Region;
import gpf.image.ScratchFiles;
import gpf.io.IoLoops;
import gpf.io.StoreContents;
import gpf.io.zarr.write.ImageWriter;
import gpf.io.zarr.write.Pyramid;
import gpf.io.zarr.write.ResolutionWriter;
import gpf.io.zarr.write.StoreWriter;
import gpf.pipeline.report.Overview;
import gpf.pipeline.task.FilterTask;
import gpf.pipeline.task.RunStatistics;
import gpf.support.Heap;
import gpf.support.WorkerPool;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import net.imglib2.Interval;

/**
 * Writes a task's result into an unfinished store, box by box. A box is whole tiles, and whole files, of one channel.
 */
final class ResultImage {
    private static final double PYRAMID_SHARE = 0.1;
    private static final double HEAP_PER_BOX = 400e6;
    private static final double BUFFER_SHARE = 0.1;
    private static final double MOST_BUFFERED = 140e6;
    private static final int THREADS_PER_BOX = 8;

    private ResultImage() {
    }

    /**
     * The task has been prepared.
     *
     * @param key where the image stands in a collection; empty if the store is this image
     */
    static void write(OpenedTask opened, StoreWriter store, String key, Cluster cluster, Progress progress)
            throws IOException {
        FilterTask task = opened.task;
        Region whole = Region.whole(task.outputLayout());
        if (!(task.outputMetadata(whole).original instanceof StoreContents)) {
            task.measureDisplayRanges(progress);
        }
        ImageWriter image = new ImageWriter(store, key, task.outputLayout(), task.outputMetadata(whole), progress);
        RunStatistics effect = new RunStatistics();
        long[] leastBox = task.leastBox();
        image.writeLevels(level -> {
            cluster.run(opened.job(level.boxes(leastBox).count() * level.channels, (own, from, to, part) ->
                    filter(own, level, level.boxes(leastBox), from, to, part)), progress.part(0, 1 - PYRAMID_SHARE))
                    .forEach(effect::add);
            task.conclude(effect);
        }, pyramid -> cluster.run(new Job<>(pyramid.steps(), pyramid, user -> user.accept(pyramid), Pyramid::run),
                progress.part(1 - PYRAMID_SHARE, 0)));
        if (task.isShown()) {
            image.readBack(Overview.SIDE / 2, (result, shrunk) -> task.inspect(effect, result, shrunk, progress));
        }
        image.notes.all().forEach(task.resolved()::note);
        // Taken anew, because the provenance has gained the notes of the run.
        image.finish(task.outputMetadata(whole)).ifPresent(task.resolved()::note);
        progress.report(1);
    }

    private static RunStatistics filter(FilterTask task, ResolutionWriter level, Cells boxes, long from, long to,
            Progress progress) throws IOException {
        RunStatistics effect = new RunStatistics();
        AtomicLong done = new AtomicLong();
        int atOnce = Heap.atOnce(WorkerPool.threads() == 1 ? 1 : 2 + WorkerPool.threads() / THREADS_PER_BOX,
                HEAP_PER_BOX);
        IoLoops.forEach(to - from, atOnce, step -> {
            int channel = (int) ((from + step) / boxes.count());
            Interval box = boxes.get((from + step) % boxes.count());
            if (level.isDone(channel, box)) {
                effect.skip(channel);
            } else {
                try (ScratchFiles spool = new ScratchFiles(level.scratch())) {
                    BlockBuffer buffer = new BlockBuffer(box, level.type, Math.min(MOST_BUFFERED,
                            BUFFER_SHARE * Heap.limit()), spool);
                    effect.add(task.runBox(channel, box, buffer, level.scratch(), progress.quiet()));
                    level.write(channel, box, buffer);
                }
            }
            progress.report((double) done.incrementAndGet() / (to - from));
        });
        return effect;
    }
}
