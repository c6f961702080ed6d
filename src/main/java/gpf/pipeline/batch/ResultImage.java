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
import gpf.support.Spares;
import gpf.support.WorkerPool;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import net.imglib2.Interval;

/**
 * Writes a task's result into an unfinished store, block by block. A block is whole tiles, and whole files, of one
 * channel or of those that are filtered together.
 */
final class ResultImage {
    private static final double PYRAMID_SHARE = 0.1;
    private static final double HEAP_PER_BLOCK = 400e6;
    private static final double BUFFER_SHARE = 0.1;
    private static final double MOST_BUFFERED = 140e6;
    private static final int THREADS_PER_BLOCK = 8;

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
        RunStatistics statistics = new RunStatistics();
        long[] leastBlock = task.leastBlock();
        image.writeResolutions(resolution -> {
            long steps = resolution.blocks(leastBlock).count() * task.channelGroups().size();
            cluster.run(opened.job(steps, (own, from, to, part) -> filter(own, resolution,
                    resolution.blocks(leastBlock), from, to, part)), progress.part(0, 1 - PYRAMID_SHARE))
                    .forEach(statistics::add);
            task.conclude(statistics);
        }, pyramid -> cluster.run(new Job<>(pyramid.steps(), pyramid, user -> user.accept(pyramid), Pyramid::run),
                progress.part(1 - PYRAMID_SHARE, 0)));
        if (task.isShown()) {
            image.readBack(Overview.SIDE / 2, (result, shrunk) -> task.inspect(statistics, result, shrunk, progress));
        }
        image.notes.all().forEach(task.record()::note);
        // Taken anew, because the provenance has gained the notes of the run.
        image.finish(task.outputMetadata(whole)).ifPresent(task.record()::note);
        progress.report(1);
    }

    private static RunStatistics filter(FilterTask task, ResolutionWriter resolution, Cells blocks, long from, long to,
            Progress progress) throws IOException {
        RunStatistics statistics = new RunStatistics();
        AtomicLong done = new AtomicLong();
        int atOnce = Heap.atOnce(WorkerPool.threads() == 1 ? 1 : 2 + WorkerPool.threads() / THREADS_PER_BLOCK,
                HEAP_PER_BLOCK);
        List<List<Integer>> groups = task.channelGroups();
        IoLoops.forEach(to - from, atOnce, step -> {
            List<Integer> group = groups.get((int) ((from + step) / blocks.count()));
            Interval block = blocks.get((from + step) % blocks.count());
            if (isDone(resolution, group, block)) {
                group.forEach(statistics::skip);
            } else {
                statistics.add(filter(task, resolution, group, block, progress.quiet()));
            }
            progress.report((double) done.incrementAndGet() / (to - from));
        });
        return statistics;
    }

    private static boolean isDone(ResolutionWriter resolution, List<Integer> group, Interval block) throws IOException {
        for (int channel : group) {
            if (!resolution.isDone(channel, block)) {
                return false;
            }
        }
        return true;
    }

    private static RunStatistics filter(FilterTask task, ResolutionWriter resolution, List<Integer> group,
            Interval block, Progress progress) throws IOException {
        try (ScratchFiles spool = new ScratchFiles(resolution.scratch()); Spares spares = new Spares()) {
            double memory = Math.min(MOST_BUFFERED, BUFFER_SHARE * Heap.limit()) / group.size();
            Map<Integer, BlockBuffer> buffers = group.stream().collect(Collectors.toMap(channel -> channel,
                    channel -> new BlockBuffer(block, resolution.type, memory, spares, spool)));
            RunStatistics statistics = task.runBlock(group.get(0), block, (channel, slice, frame, area, pixels, from) ->
                    buffers.get(channel).write(channel, slice, frame, area, pixels, from), resolution.scratch(),
                    progress);
            for (int channel : group) {
                resolution.write(channel, block, buffers.get(channel));
            }
            return statistics;
        }
    }
}
