package gpf.imagej.dialogs;

import gpf.imagej.images.GuideImages;
import gpf.imagej.images.ImageMetadata;
import gpf.imagej.images.ImageRun;
import gpf.imagej.images.StackSink;
import gpf.imagej.images.StackVolume;
import gpf.options.Failures;
import gpf.options.Option;
import gpf.options.Options;
import gpf.options.Product;
import gpf.task.FilterTask;
import gpf.task.Measurements;
import gpf.task.Resolved;
import gpf.threads.Crew;
import gpf.tiles.Progress;
import gpf.volume.Metadata;
import gpf.volume.Region;
import ij.CompositeImage;
import ij.ImagePlus;
import ij.Prefs;
import ij.gui.ImageCanvas;
import ij.gui.ImageRoi;
import ij.gui.Overlay;
import ij.process.ColorProcessor;
import java.awt.EventQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * Works out the automatic range sigma and the filtered current plane on a thread of its own. The plane is drawn over
 * the image's canvas; the image's pixels and overlay stay as they are. Its methods are for the event thread.
 */
final class Preview implements AutoCloseable {
    private final ImagePlus image;
    private final Consumer<String> status;
    private final Measurements measurements = new Measurements();
    private final AtomicLong generation = new AtomicLong();
    private final ExecutorService worker = Executors.newSingleThreadExecutor(work -> {
        Thread thread = new Thread(work, Product.NAME + " preview");
        thread.setDaemon(true);
        return thread;
    });
    private Overlay drawn;
    private Overlay covered;
    private boolean overlayHadLabels;

    Preview(ImagePlus image, Consumer<String> status) {
        this.image = image;
        this.status = status;
    }

    /** Cancels the work in hand and starts on these options. Throws at once if they do not fit the image. */
    void update(Options options, boolean draw) {
        long mine = generation.incrementAndGet();
        ImagePlus guide = GuideImages.find(options.get(Option.GUIDE));
        StackVolume source = new StackVolume(image);
        FilterTask task = new FilterTask(source, guide == null ? null : new StackVolume(guide), options, measurements);
        Region plane = source.selection().onPlane(image.getZ() - 1, image.getT() - 1);
        if (!draw) {
            show(null);
        }
        status.accept(draw || task.resolved().isAuto() ? "Working..." : "");
        int channel = image.getC();
        boolean[] active = image.isComposite() ? ((CompositeImage) image).getActiveChannels().clone() : null;
        Progress progress = new Progress(fraction -> { }, () -> generation.get() != mine);
        worker.execute(() -> Crew.run(Prefs.getThreads(), () -> {
            try {
                progress.check();
                task.measure(progress);
                ImageRoi picture = draw ? render(task, plane, channel, active, progress) : null;
                publish(mine, picture, describe(task.resolved()));
            } catch (RuntimeException | OutOfMemoryError e) {
                publish(mine, null, Failures.describe(e));
            }
        }));
    }

    private static String describe(Resolved resolved) {
        return ((resolved.isAuto() ? "Measured: " + resolved.summary() + ". " : "")
                + String.join(" ", resolved.notes())).trim();
    }

    private ImageRoi render(FilterTask task, Region plane, int channel, boolean[] active, Progress progress) {
        StackSink sink = new StackSink(task.outputLayout(), plane.interval);
        task.run(plane.interval, plane, sink, ImageRun.SCRATCH, progress);
        Metadata look = task.outputMetadata(plane);
        look.overlay = null;
        ImagePlus result = ImageMetadata.dress(look, "", sink.stack(), sink.layout());
        if (active != null && result.isComposite()) {
            System.arraycopy(active, 0, ((CompositeImage) result).getActiveChannels(), 0, active.length);
        }
        result.setPosition(channel, 1, 1);
        result.updateImage();
        return new ImageRoi((int) plane.interval.min(0), (int) plane.interval.min(1),
                new ColorProcessor(result.getImage()));
    }

    private void publish(long mine, ImageRoi picture, String text) {
        EventQueue.invokeLater(() -> {
            if (generation.get() == mine) {
                show(picture);
                status.accept(text);
            }
        });
    }

    /** Cancels the work in hand and takes the picture away. */
    void clear() {
        generation.incrementAndGet();
        show(null);
    }

    /** Borrows the canvas's "Show All" layer, which unlike the overlay is never saved with the image. */
    private void show(ImageRoi picture) {
        ImageCanvas canvas = image.getCanvas();
        if (canvas == null || picture == null && drawn == null) {
            return;
        }
        if (canvas.getShowAllList() != drawn || drawn == null) {
            covered = canvas.getShowAllList();
        }
        // While that layer is in use, the canvas switches the overlay's labels off for good.
        if (drawn == null) {
            overlayHadLabels = image.getOverlay() != null && image.getOverlay().getDrawLabels();
        } else if (picture == null && overlayHadLabels && image.getOverlay() != null) {
            image.getOverlay().drawLabels(true);
        }
        drawn = picture == null ? null : new Overlay(picture);
        if (drawn != null) {
            drawn.selectable(false);
        }
        canvas.setShowAllList(drawn == null ? covered : drawn);
        canvas.repaint();
    }

    @Override
    public void close() {
        clear();
        worker.shutdown();
    }
}
