package gpf.app.fiji.images;

import gpf.Progress;
import gpf.image.Channel;
import gpf.image.Cutout;
import gpf.image.Layout;
import gpf.image.Metadata;
import gpf.image.Region;
import gpf.io.IfExists;
import gpf.io.InputChangeDetector;
import gpf.io.tiff.writer.TiffFormat;
import gpf.pipeline.batch.ImageFiles;
import gpf.pipeline.options.Option;
import gpf.pipeline.task.FilterTask;
import gpf.pipeline.task.Measurements;
import gpf.pipeline.task.ResultFile;
import gpf.pipeline.task.RunRecord;
import gpf.support.Message;
import gpf.support.NotEnoughMemoryException;
import gpf.support.Vocabulary;
import gpf.support.WorkerPool;
import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.Undo;
import ij.WindowManager;
import ij.gui.Roi;
import java.awt.Rectangle;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.List;
import net.imglib2.Interval;

/** Carries out a request on an ImageJ image. Nothing of the image changes unless and until all has gone well. */
public final class ImageRun {
    public static final Path SCRATCH = Paths.get(System.getProperty("java.io.tmpdir"));
    private static final Message MEMORY_ADVICE = Message.note("Close other images, raise the limit in Edit > Options > "
            + "Memory & Threads, or stream the result to a file: open the image as a virtual stack and use ",
            Option.SAVE_TO, ", or use the GPF commands in Process > Batch.");

    private final ImagePlus image;
    private final ImageRequest request;
    private final Layout layout;
    private final FilterTask task;
    private final Region region;
    /** Null if the region has whole planes. */
    private final Roi selection;
    private ImagePlus result;

    /** The guide is null unless the request names an image. */
    public ImageRun(ImagePlus image, ImagePlus guide, ImageRequest request) {
        this.image = image;
        this.request = request;
        request.checkDestination(image);
        StackVolume source = new StackVolume(image);
        layout = source.layout();
        task = new FilterTask(source, guide == null ? null : new StackVolume(guide), request.options,
                new Measurements());
        if (request.inPlace) {
            task.keepType();
        }
        region = request.regionOf(image);
        selection = region.coversPlanesOf(layout) ? null : (Roi) image.getRoi().clone();
        if (selection != null) {
            record().note("Only the selection, of ", region.describeSize(), ", was changed. The rest is raw.");
        }
        if (request.thisPlane && layout.slices * layout.frames > 1) {
            record().setPlane(layout.describePlane(image.getZ() - 1, image.getT() - 1));
        }
    }

    public static void requireUnlocked(ImagePlus image) {
        if (image.isLocked()) {
            throw locked(image);
        }
    }

    private static IllegalStateException locked(ImagePlus image) {
        return new IllegalStateException("\"" + image.getTitle() + "\" is locked by another command");
    }

    /** Returns the result, which is the image itself when in place, without showing it. Notes go to the Log. */
    public ImagePlus run() {
        ImagePlus made = runQuietly();
        new RunLog(image, record().mode()).notes(record().notes(), Vocabulary.OPTIONS);
        return made;
    }

    /** The same for a caller that logs the notes in its own words. */
    public ImagePlus runQuietly() {
        if (!image.lockSilently()) {
            throw locked(image);
        }
        try {
            Progress progress = StatusBar.follow(record().mode());
            WorkerPool.run(Prefs.getThreads(), () -> result = request.file != null ? toFile(progress)
                    : inMemory(progress));
        } finally {
            image.unlock();
            IJ.showProgress(1.0);
        }
        return result;
    }

    public RunRecord record() {
        return task.record();
    }

    private ImagePlus toFile(Progress progress) {
        try {
            ResultFile.write(task, region, new TiffFormat(request.file, false, false), request.file, IfExists.REFUSE,
                    progress, new InputChangeDetector(progress));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String path = request.file.toString();
        return shownLikeInput(task.outputLayout().storedPlanes() > 1 ? IJ.openVirtual(path) : IJ.openImage(path));
    }

    private ImagePlus inMemory(Progress progress) {
        Interval part = request.inPlace ? region.interval : region.planesOf(layout);
        task.measureIfItFits(region, output -> StackSink.bytes(output, part), MEMORY_ADVICE, progress);
        StackSink sink;
        try {
            sink = new StackSink(task.outputLayout(), part);
        } catch (OutOfMemoryError fragmented) {
            // The collector may set aside up to twice the size of each large plane.
            throw new NotEnoughMemoryException(" for the result. ", MEMORY_ADVICE);
        }
        task.run(part, region, sink, SCRATCH, progress);
        if (request.inPlace) {
            overwrite(sink);
            return image;
        }
        Metadata metadata = task.outputMetadata(region);
        Cutout planes = new Cutout(layout, part);
        if (!planes.isWhole()) {
            planes.adapt(metadata, task.outputLayout());
        }
        return shownLikeInput(ImageMetadata.dress(metadata, resultTitle(), sink.stack(), sink.layout()));
    }

    private ImagePlus shownLikeInput(ImagePlus made) {
        ImageMetadata.copyActiveChannels(image, made);
        made.setPosition(image.getC(), image.getZ(), image.getT());
        if (selection != null) {
            made.setRoi(selection);
        }
        return made;
    }

    /** ImageJ's own unique names overlook the images of batch mode. */
    private String resultTitle() {
        String stem = ImageFiles.withoutEndings(image.getTitle()) + "-GPF";
        List<String> taken = Arrays.asList(WindowManager.getImageTitles());
        String title = stem;
        for (int number = 1; taken.contains(title); number++) {
            title = stem + "-" + number;
        }
        return title;
    }

    private void overwrite(StackSink filtered) {
        prepareUndo();
        UndoWatch.around(image, () -> {
            replacePixels(filtered);
            image.setProperty("Info", Metadata.appended(image.getInfoProperty(), task.record().provenance(region)));
            task.record().properties().forEach(image::setProp);
        });
        image.changes = true;
        if (image.isComposite()) {
            ((CompositeImage) image).setChannelsUpdated();
        }
        image.updateAndDraw();
    }

    /** The planes of the region follow each other in the stack. */
    private void replacePixels(StackSink filtered) {
        Rectangle bounds = Channel.area(region.interval);
        int before = layout.planeIndex(0, (int) region.interval.min(2), (int) region.interval.min(3));
        for (int n = 1; n <= filtered.stack().size(); n++) {
            Object from = filtered.stack().getPixels(n);
            Object to = image.getStack().getPixels(before + n);
            region.forEachPart(bounds, part -> {
                for (int y = part.y; y < part.y + part.height; y++) {
                    System.arraycopy(from, (y - bounds.y) * bounds.width + part.x - bounds.x, to,
                            y * layout.width + part.x, part.width);
                }
            });
        }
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
