package gpf.io.zarr;

import gpf.Progress;
import gpf.io.Cluster;
import gpf.io.Steps;
import gpf.io.TaskSource;
import gpf.support.Crew;
import gpf.support.Heap;
import gpf.task.Effect;
import gpf.volume.Cells;
import gpf.volume.Spool;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import net.imglib2.Interval;

/** Filters the first level. A step is one box of one channel: whole tiles, and whole files. */
final class BoxJob implements Cluster.Job<Effect> {
    private static final long serialVersionUID = 1;
    private static final double HEAP_PER_BOX = 400e6;
    private static final double BUFFER_SHARE = 0.1;
    private static final double MOST_BUFFERED = 140e6;
    private static final int THREADS_PER_BOX = 8;

    private final TaskSource source;
    private final LevelWriter level;
    private final long[] leastBox;

    BoxJob(TaskSource source, LevelWriter level, long[] leastBox) {
        this.source = source;
        this.level = level;
        this.leastBox = leastBox;
    }

    long steps() {
        return level.boxes(leastBox).count() * level.channels;
    }

    @Override
    public Effect run(long from, long to, Progress progress) throws IOException {
        Cells boxes = level.boxes(leastBox);
        Effect effect = new Effect();
        AtomicLong done = new AtomicLong();
        int atOnce = Heap.atOnce(Crew.threads() == 1 ? 1 : 2 + Crew.threads() / THREADS_PER_BOX, HEAP_PER_BOX);
        Progress quiet = progress.quiet();
        source.use(task -> Steps.forEach(to - from, atOnce, step -> {
            int channel = (int) ((from + step) / boxes.count());
            Interval box = boxes.get((from + step) % boxes.count());
            if (level.isDone(channel, box)) {
                effect.skip(channel);
            } else {
                try (Spool spool = new Spool(level.store.files.scratch())) {
                    BoxBuffer buffer = new BoxBuffer(box, level.type, Math.min(MOST_BUFFERED,
                            BUFFER_SHARE * Heap.limit()), spool);
                    effect.add(task.runBox(channel, box, buffer, level.store.files.scratch(), quiet));
                    level.write(channel, box, buffer);
                }
            }
            progress.report((double) done.incrementAndGet() / (to - from));
        }));
        return effect;
    }
}
