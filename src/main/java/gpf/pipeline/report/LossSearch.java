package gpf.pipeline.report;

import gpf.image.Block;
import gpf.image.Cells;
import gpf.support.WorkerPool;
import java.io.Serializable;

/** What was seen in some parts of one channel while they were filtered. It takes a few kilobytes, whatever they are. */
public final class LossSearch implements Serializable {
    private static final long serialVersionUID = 2;
    /** Windows are 2, 4 and 8 cells wide. */
    private static final int SIZES = 3;
    private static final int SCAN_WIDTH = 1024;
    private static final int SCAN_HEIGHT = 256;

    /** From the smallest windows on. */
    final WorstWindows[] suspects = new WorstWindows[SIZES];

    /** How small a loss is looked for. All parts of a channel get the same. */
    public enum Care {
        /** For the denoiser, which loses faint spots if anything. */
        FINE(4, 1),
        /** Beside the filter, time counts. It spreads what it removes, so every other row shows that. */
        QUICK(8, 2);

        /** The side of a cell, in pixels. */
        final int cell;
        final int rowStep;

        Care(int cell, int rowStep) {
            this.cell = cell;
            this.rowStep = rowStep;
        }
    }

    public LossSearch() {
        for (int size = 0; size < SIZES; size++) {
            suspects[size] = new WorstWindows();
        }
    }

    /** Looks at all of a result's block, which the input's must cover. Any thread may call it. */
    public void search(Block input, Block result, Care care) {
        Cells areas = new Cells(result.part, SCAN_WIDTH, SCAN_HEIGHT, 1, 1);
        long count = areas.count();
        // Small planes go in groups.
        long atOnce = SCAN_WIDTH / Math.min(SCAN_WIDTH, result.part.dimension(0))
                * (SCAN_HEIGHT / Math.min(SCAN_HEIGHT, result.part.dimension(1)));
        WorkerPool.forEach((count - 1) / atOnce + 1, group -> {
            LossSearch own = new LossSearch();
            for (long index = group * atOnce; index < Math.min(count, (group + 1) * atOnce); index++) {
                new LossScan(input, result, areas.get(index), care, own).run();
            }
            add(own);
        });
    }

    public synchronized void add(LossSearch other) {
        for (int size = 0; size < SIZES; size++) {
            suspects[size].add(other.suspects[size]);
        }
    }

    /** Null if no structure at all was removed. */
    WorstWindows.Worst worst() {
        WorstWindows.Worst worst = null;
        for (WorstWindows ofSize : suspects) {
            worst = ofSize.worst(worst);
        }
        return worst;
    }
}
