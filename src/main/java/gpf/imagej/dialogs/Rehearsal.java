package gpf.imagej.dialogs;

import gpf.options.Option;
import gpf.task.FilterTask;
import gpf.threads.Crew;
import gpf.tiles.Progress;
import gpf.volume.Region;
import ij.ImagePlus;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Filters a part of the image for nothing while the user reads a dialog, so that Java has compiled the engine when the
 * preview or the run is asked for. The filter and the denoiser each get a short time, once in a session.
 */
final class Rehearsal {
    private static final long NANOS = 2_500_000_000L;
    private static final int MOST_ROUNDS = 8;
    private static final Set<Option.Mode> DONE = ConcurrentHashMap.newKeySet();

    private Rehearsal() {
    }

    /** Throws nothing: whatever fails here will fail again, and be shown, when it is asked for. */
    static void run(ImagePlus image, Option.Mode mode, Supplier<FilterTask> tasks, Region part,
            BooleanSupplier cancelled) {
        long start = System.nanoTime();
        Progress progress = new Progress(fraction -> { },
                () -> cancelled.getAsBoolean() || System.nanoTime() - start > NANOS);
        try {
            for (int round = 0; round < MOST_ROUNDS && !DONE.contains(mode); round++) {
                // More threads would only keep the compiler waiting.
                Crew.run(1, () -> {
                    FilterTask task = tasks.get();
                    task.measure(progress);
                    new Filtered(task, part, progress).draw(image, Filtered.VIEWS.get(0));
                });
            }
        } catch (RuntimeException | OutOfMemoryError over) {
            // The time is up, or the user has moved on.
        }
        if (!cancelled.getAsBoolean()) {
            DONE.add(mode);
        }
    }
}
