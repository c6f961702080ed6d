package gpf.inspection;

import gpf.threads.Crew;
import gpf.volume.Block;
import gpf.volume.Cells;
import java.io.Serializable;

/** What was seen in some parts of one channel while they were filtered. It takes a few kilobytes, whatever they are. */
public final class Findings implements Serializable {
    private static final long serialVersionUID = 1;
    /** Windows are 8, 16 and 32 pixels wide. */
    private static final int SIZES = 3;
    private static final int SCAN_WIDTH = 512;
    private static final int SCAN_HEIGHT = 256;

    /** From the smallest windows on. */
    final Suspects[] suspects = new Suspects[SIZES];
    /** Of the input's noise, in short strips. */
    final LogHistogram variances = new LogHistogram();

    public Findings() {
        for (int size = 0; size < SIZES; size++) {
            suspects[size] = new Suspects();
        }
    }

    /** Looks at all of a result's block, which the input's must cover. Any thread may call it. */
    public void search(Block input, Block result) {
        Cells areas = new Cells(result.part, SCAN_WIDTH, SCAN_HEIGHT, 1, 1);
        long count = areas.count();
        // Small planes go in groups.
        long atOnce = SCAN_WIDTH / Math.min(SCAN_WIDTH, result.part.dimension(0))
                * (SCAN_HEIGHT / Math.min(SCAN_HEIGHT, result.part.dimension(1)));
        Crew.forEach((count - 1) / atOnce + 1, group -> {
            Findings own = new Findings();
            for (long index = group * atOnce; index < Math.min(count, (group + 1) * atOnce); index++) {
                new Scan(input, result, areas.get(index), own).run();
            }
            add(own);
        });
    }

    public synchronized void add(Findings other) {
        for (int size = 0; size < SIZES; size++) {
            suspects[size].add(other.suspects[size]);
        }
        variances.add(other.variances);
    }

    /** Null if nothing was removed. */
    Suspects.Worst worst() {
        Suspects.Worst worst = null;
        for (Suspects ofSize : suspects) {
            worst = ofSize.worst(worst);
        }
        return worst;
    }

    /** The standard deviation of the input's noise where that is typical. Correlated noise comes out too low. */
    public double roughNoise() {
        return Math.sqrt(variances.quantile(0.5));
    }
}
