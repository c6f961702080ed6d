package gpf.imagej.tiff;

import gpf.Monitor;
import gpf.imagej.run.FilterTask;
import gpf.imagej.run.Region;
import gpf.imagej.volume.Layout;
import gpf.imagej.volume.Sink;
import gpf.internal.Heap;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** Streams a task's result into a TIFF file. */
public final class TiffResult {
    private TiffResult() {
    }

    public static boolean hasTiffName(Path file) {
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).matches("(?s).*\\.tiff?");
    }

    /** Measures and runs the task. The file appears only if all goes well. */
    public static void write(FilterTask task, Region region, Path target, boolean replace, Monitor monitor)
            throws IOException {
        try (AtomicFile file = new AtomicFile(target, replace)) {
            task.requireMemory(region, 0, "Give Java more memory, or use smaller sigmas.");
            task.measure(monitor);
            Layout layout = task.outputLayout();
            long space = file.folder().toFile().getUsableSpace();
            if (space > 0 && space < layout.bytes()) {
                throw new IOException("not enough disk space: the result takes " + Heap.megabytes(layout.bytes())
                        + ", and " + Heap.megabytes(space) + " are free");
            }
            Sink sink = new TiffSink(file.channel(), layout, task.outputMetadata(region));
            task.run(layout.interval(), region, sink, file.folder(), monitor);
            file.commit();
        }
    }
}
