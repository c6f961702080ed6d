package gpf.io;

import gpf.task.FilterTask;
import gpf.tiles.Heap;
import gpf.tiles.Progress;
import gpf.volume.Layout;
import gpf.volume.Region;
import gpf.volume.Sink;
import java.io.IOException;
import java.nio.file.Path;

/** Streams a task's result into a file. */
public final class ResultFile {
    private ResultFile() {
    }

    /** Measures and runs the task. The file appears only if all goes well. */
    public static void write(FilterTask task, Region region, SinkOpener format, Path target, boolean replace,
            Progress progress) throws IOException {
        format.requireFit(task.outputLayout());
        try (AtomicFile file = new AtomicFile(target, replace)) {
            task.requireMemory(region, 0, "Give Java more memory, or use smaller sigmas.");
            task.measure(progress);
            Layout layout = task.outputLayout();
            long space = file.folder().toFile().getUsableSpace();
            if (space > 0 && space < layout.bytes()) {
                throw new IOException("not enough disk space: the result takes " + Heap.megabytes(layout.bytes())
                        + ", and " + Heap.megabytes(space) + " are free");
            }
            Sink sink = format.open(file.channel(), layout, task.outputMetadata(region));
            task.run(layout.interval(), region, sink, file.folder(), progress);
            sink.finish();
            file.commit();
        }
    }
}
