package gpf.app.fiji.dialogs;

import gpf.Progress;
import gpf.image.Region;
import gpf.pipeline.options.Option;
import gpf.pipeline.task.FilterTask;
import gpf.pipeline.task.Measurements;
import gpf.support.Daemons;
import gpf.support.Product;
import gpf.support.WorkerPool;
import ij.ImagePlus;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/**
 * Filters a part of the image for nothing while the user reads a dialog, so that Java has compiled the engine when the
 * preview or the run is asked for. The filter and the denoiser each get a short time, once in a session.
 */
final class JitWarmUp {
    private static final long NANOS = 2_500_000_000L;
    /** These come first and measure nothing, like a preview. The others measure anew, like a run. */
    private static final int PREVIEW_ROUNDS = 4;
    private static final int MOST_ROUNDS = 8;
    private static final Set<Option.Mode> DONE = ConcurrentHashMap.newKeySet();

    private final ImagePlus image;
    private final Region part;
    private final Function<Measurements, FilterTask> tasks;
    private final Measurements known;

    /** All that the tasks need is known. */
    JitWarmUp(ImagePlus image, Region part, Function<Measurements, FilterTask> tasks, Measurements known) {
        this.image = image;
        this.part = part;
        this.tasks = tasks;
        this.known = known;
    }

    /** On a thread of its own, because measuring is slow to cancel, and a preview must not wait for that. */
    void begin(Option.Mode mode, BooleanSupplier cancelled) {
        if (DONE.contains(mode)) {
            return;
        }
        new Daemons(Product.NAME + " rehearsal").newThread(() -> {
            // More threads would only keep the compiler waiting.
            WorkerPool.run(1, () -> repeat(cancelled));
            if (!cancelled.getAsBoolean()) {
                DONE.add(mode);
            }
        }).start();
    }

    /** Throws nothing: whatever fails here will fail again, and be shown, when it is asked for. */
    private void repeat(BooleanSupplier cancelled) {
        long start = System.nanoTime();
        Progress progress = new Progress(fraction -> { },
                () -> cancelled.getAsBoolean() || System.nanoTime() - start > NANOS);
        try {
            for (int round = 0; round < MOST_ROUNDS; round++) {
                FilterTask task = tasks.apply(round < PREVIEW_ROUNDS ? known : new Measurements());
                task.measure(progress);
                new PreviewPicture(task, part, progress).draw(image, PreviewPicture.VIEWS.get(0));
            }
        } catch (RuntimeException | OutOfMemoryError over) {
            // The time is up, or the user has moved on.
        }
    }
}
