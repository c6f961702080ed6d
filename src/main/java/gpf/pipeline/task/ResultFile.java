package gpf.pipeline.task;

import gpf.Progress;
import gpf.image.Layout;
import gpf.image.Metadata;
import gpf.image.Region;
import gpf.image.ScratchFiles;
import gpf.image.Sink;
import gpf.image.Volume;
import gpf.io.AtomicFile;
import gpf.io.FileSink;
import gpf.io.IfExists;
import gpf.io.InputChangeDetector;
import gpf.io.IoLoops;
import gpf.io.SinkOpener;
import gpf.io.StoreContents;
import gpf.support.Heap;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;

/** Streams a task's result into a file. */
public final class ResultFile {
    private static final long FLUSHED_PIXELS = 1 << 25;

    private ResultFile() {
    }

    /** Measures and runs the task. The file appears only if all goes well. */
    public static void write(FilterTask task, Region region, SinkOpener format, Path target, IfExists existing,
            Progress progress, InputChangeDetector inputs) throws IOException {
        format.requireFit(task.outputLayout());
        if (!format.holdsFloats()) {
            task.keepType();
        }
        try (AtomicFile file = new AtomicFile(target, existing); ScratchFiles spool = new ScratchFiles(file.folder())) {
            task.measureIfItFits(region, streamed -> 0, task.memoryAdvice(), progress);
            Layout layout = task.outputLayout();
            long space = file.folder().toFile().getUsableSpace();
            if (space > 0 && space < layout.bytes()) {
                throw new IOException("not enough disk space: the result takes " + Heap.megabytes(layout.bytes())
                        + ", and " + Heap.megabytes(space) + " are free");
            }
            if (format.holdsDisplayRanges()) {
                task.measureDisplayRanges(progress);
            }
            Metadata metadata = task.outputMetadata(region);
            format.losses(layout, metadata).forEach(task.record()::note);
            if (metadata.original instanceof StoreContents) {
                ((StoreContents) metadata.original).lossesInFiles().forEach(task.record()::note);
            }
            FileSink sink = format.open(file.channel(), layout, task.outputMetadata(region), spool);
            RunStatistics statistics = task.run(layout.interval(), region, flushing(sink, file), file.folder(),
                    progress);
            if (task.isShown()) {
                Volume written = sink.asVolume(layout, metadata);
                task.inspect(statistics, written, written, progress);
            }
            sink.finish(task.outputMetadata(region), progress);
            inputs.requireUnchanged();
            file.commit();
        }
    }

    /** Has the disk work beside the filter, or it would all be waited for at the end. */
    private static Sink flushing(Sink sink, AtomicFile file) {
        AtomicLong written = new AtomicLong();
        return (channel, slice, frame, area, pixels, from) -> {
            sink.write(channel, slice, frame, area, pixels, from);
            int count = area.width * area.height;
            if (written.addAndGet(count) % FLUSHED_PIXELS < count) {
                IoLoops.unchecked(() -> AtomicFile.force(file.channel()));
            }
        };
    }
}
