package gpf.pipeline.batch;

import gpf.Progress;
import gpf.io.zarr.ngff.Stores;
import gpf.support.WorkerPool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Spreads a batch. A result that is a file is one task, and a store is spread block by block. The driver alone looks
 * for results that exist, as one machine would, so the series of an input are first listed and then spread.
 */
final class ClusterRun {
    private final BatchPlan plan;
    private final Cluster cluster;
    private final BatchProgress batchProgress;
    private final FileRun driver;
    /** By the name of an entry, how many of its series have not ended. */
    private final Map<String, Integer> open = new HashMap<>();

    ClusterRun(BatchPlan plan, Cluster cluster, BatchProgress batchProgress) {
        this.plan = plan;
        this.cluster = cluster;
        this.batchProgress = batchProgress;
        driver = new FileRun(plan, cluster, batchProgress::showIfDone);
    }

    void run() {
        Map<Boolean, List<BatchEntry>> toStores = plan.entries.stream().filter(entry ->
                entry.status == BatchEntry.Status.WAITING)
                .collect(Collectors.partitioningBy(entry -> Stores.hasZarrName(entry.output)));
        plan.entries.stream().filter(entry -> entry.status != BatchEntry.Status.WAITING)
                .forEach(batchProgress::finished);
        spread(toStores.get(false), this::listed);
        spread(partsOf(toStores.get(false)), this::ended);
        List<BatchEntry> stores = toStores.get(true);
        WorkerPool.forEach(stores.size(), ClusterTasks.openAtOnce(), index -> {
            BatchEntry entry = stores.get((int) index);
            driver.filter(entry, batchProgress.progressOf(entry));
            listed(entry);
        });
        List<List<BatchEntry>> lanes = ClusterTasks.cut(partsOf(stores), ClusterTasks.openAtOnce());
        WorkerPool.forEach(lanes.size(), index -> BatchEntry.byFile(lanes.get((int) index)).forEach(parts -> {
            driver.filterParts(parts, Progress.none());
            parts.forEach(this::ended);
        }));
    }

    private void spread(List<BatchEntry> rows, Consumer<BatchEntry> then) {
        ClusterTasks.run(cluster, rows, this::job, (row, twin) -> {
            row.adopt(twin);
            then.accept(row);
        }, (row, failure) -> {
            row.fail(failure);
            then.accept(row);
        });
    }

    /** A step is one row. */
    private Job<BatchPlan, BatchEntry[]> job(List<BatchEntry> rows) {
        Batch batch = plan.batch;
        String[] names = rows.stream().map(row -> row.name).toArray(String[]::new);
        int[] series = rows.stream().mapToInt(row -> row.series).toArray();
        return new Job<>(rows.size(), plan, user -> user.accept(batch.plan()), (own, from, to, progress) ->
                FileRun.asTask(own, Arrays.copyOfRange(names, (int) from, (int) to),
                Arrays.copyOfRange(series, (int) from, (int) to), progress));
    }

    private void listed(BatchEntry entry) {
        if (entry.waitingParts().isEmpty()) {
            batchProgress.finished(entry);
        }
    }

    /** In the order of the batch, so that of two rivals for an output the same one gets it every time. */
    private List<BatchEntry> partsOf(List<BatchEntry> entries) {
        List<BatchEntry> parts = new ArrayList<>();
        for (BatchEntry entry : entries) {
            driver.prepareParts(entry);
            parts.addAll(entry.waitingParts());
            open.put(entry.name, entry.waitingParts().size());
            listed(entry);
        }
        return parts;
    }

    private synchronized void ended(BatchEntry part) {
        batchProgress.showIfDone(part);
        if (open.merge(part.name, -1, Integer::sum) == 0) {
            batchProgress.finished(plan.byName.get(part.name));
        }
    }
}
