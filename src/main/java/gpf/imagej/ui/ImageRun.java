package gpf.imagej.ui;

import gpf.Monitor;
import gpf.imagej.run.Failures;
import gpf.imagej.run.FilterTask;
import gpf.imagej.run.Measurements;
import gpf.imagej.run.Monitors;
import gpf.imagej.run.Product;
import gpf.imagej.run.Region;
import gpf.imagej.run.Resolved;
import gpf.imagej.run.Threads;
import gpf.imagej.tiff.TiffResult;
import gpf.imagej.volume.Channel;
import gpf.imagej.volume.Layout;
import gpf.imagej.volume.Metadata;
import gpf.imagej.volume.StackSink;
import gpf.imagej.volume.StackVolume;
import gpf.imagej.volume.Volume;
import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.Prefs;
import ij.Undo;
import ij.WindowManager;
import java.awt.Rectangle;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import net.imglib2.Interval;

/** Carries out a request on an ImageJ image. Nothing of the image changes unless and until all has gone well. */
public final class ImageRun {
    static final Path SCRATCH = Paths.get(System.getProperty("java.io.tmpdir"));
    private static final String MEMORY_ADVICE = "Close other images, raise the limit in Edit > Options > Memory & "
            + "Threads, or stream the result to a file: open the image as a virtual stack and use save_to, or use "
            + "Process > Batch > " + Product.BATCH_LABEL;

    private final ImagePlus image;
    private final Request request;
    private final Layout layout;
    private final FilterTask task;
    private final Region region;
    private ImagePlus result;

    /** The guide is null unless the request names an image. */
    public ImageRun(ImagePlus image, ImagePlus guide, Request request) {
        this.image = image;
        this.request = request;
        request.checkDestination(image);
        Volume source = new StackVolume(image);
        layout = source.layout();
        task = new FilterTask(source, guide == null ? null : new StackVolume(guide), request.options,
                new Measurements());
        region = Region.of(layout, image.getRoi());
    }

    /** Progress in the status bar, and Esc to stop. */
    public static Monitor statusMonitor() {
        IJ.resetEscape();
        return Monitors.of(IJ::showProgress, IJ::escapePressed);
    }

    /** Returns the result, which is the image itself when in place, without showing it. */
    public ImagePlus run() {
        if (!image.lockSilently()) {
            throw new IllegalStateException("\"" + image.getTitle() + "\" is locked by another command");
        }
        try {
            Monitor monitor = statusMonitor();
            IJ.showStatus(Product.NAME + ": filtering, Esc stops");
            Threads.run(Prefs.getThreads(), () -> result = request.file != null ? toFile(monitor) : inMemory(monitor));
        } finally {
            image.unlock();
            IJ.showProgress(1.0);
        }
        task.resolved().notes().forEach(note ->
                IJ.log(Failures.oneLine(Product.NAME + ", " + image.getTitle() + ": " + note)));
        return result;
    }

    public Resolved resolved() {
        return task.resolved();
    }

    private ImagePlus toFile(Monitor monitor) {
        try {
            TiffResult.write(task, region, request.file, false, monitor);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String path = request.file.toString();
        return task.outputLayout().storedPlanes() > 1 ? IJ.openVirtual(path) : IJ.openImage(path);
    }

    private ImagePlus inMemory(Monitor monitor) {
        Interval part = request.inPlace ? region.interval : layout.interval();
        task.requireMemory(region, StackSink.bytes(task.outputLayout(), part), MEMORY_ADVICE);
        StackSink sink;
        try {
            sink = new StackSink(task.outputLayout(), part);
        } catch (OutOfMemoryError fragmented) {
            // The collector may set aside up to twice the size of each large plane.
            throw new IllegalStateException("not enough memory for the result. " + MEMORY_ADVICE, fragmented);
        }
        task.measure(monitor);
        task.run(part, region, sink, SCRATCH, monitor);
        if (request.inPlace) {
            replacePixels(sink.stack());
            return image;
        }
        ImagePlus made = task.outputMetadata(region).dress(resultTitle(), sink.stack(), sink.layout());
        if (sink.layout().storedPlanes() == layout.storedPlanes()) {
            made.setPosition(image.getC(), image.getZ(), image.getT());
        }
        return made;
    }

    private String resultTitle() {
        return WindowManager.getUniqueName(image.getTitle().replaceFirst("(?i)\\.(tiff?|png|jpe?g)$", "") + "-GPF");
    }

    private void replacePixels(ImageStack filtered) {
        prepareUndo();
        Rectangle bounds = Channel.area(region.interval);
        ImageStack stack = image.getStack();
        for (int n = 1; n <= stack.size(); n++) {
            Object from = filtered.getPixels(n);
            Object to = stack.getPixels(n);
            region.forEachPart(bounds, part -> {
                for (int y = part.y; y < part.y + part.height; y++) {
                    System.arraycopy(from, (y - bounds.y) * bounds.width + part.x - bounds.x, to,
                            y * layout.width + part.x, part.width);
                }
            });
        }
        image.setProperty("Info", Metadata.appended(image.getInfoProperty(), task.resolved().provenance(region)));
        image.setProp(Resolved.SIGMA_RANGE_PROPERTY, task.resolved().sigmaRanges());
        image.changes = true;
        if (image.isComposite()) {
            ((CompositeImage) image).setChannelsUpdated();
        }
        image.updateAndDraw();
    }

    /** ImageJ can undo a change of one plane, and of no stack. */
    private void prepareUndo() {
        Undo.reset();
        if (image.getStackSize() == 1) {
            image.getProcessor().snapshot();
            Undo.setup(Undo.FILTER, image);
        } else {
            // Undo would otherwise swap an older snapshot into one plane.
            image.getProcessor().setSnapshotPixels(null);
        }
    }
}
