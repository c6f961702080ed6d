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
 * Spreads a batch. A result that is a file is one task, and a store is spread box by box. The driver alone looks for
 * results that exist, as one machine would, so the series of an input are first listed and then spread.
 */
final class ClusterRun {
    private final BatchPlan plan;
    private final Cluster cluster;
    private final BatchProgress ledger;
    private final FileRun driver;
    /** By the name of an item, how many of its series have not ended. */
    private final Map<String, Integer> open = new HashMap<>();

    ClusterRun(BatchPlan plan, Cluster cluster, BatchProgress ledger) {
        this.plan = plan;
        this.cluster = cluster;
        this.ledger = ledger;
        driver = new FileRun(plan, cluster, ledger::showIfDone);
    }

    void run() {
        Map<Boolean, List<BatchEntry>> toStores = plan.items.stream().filter(item ->
                item.status == BatchEntry.Status.WAITING)
                .collect(Collectors.partitioningBy(item -> Stores.hasZarrName(item.output)));
        plan.items.stream().filter(item -> item.status != BatchEntry.Status.WAITING).forEach(ledger::finished);
        spread(toStores.get(false), this::listed);
        spread(partsOf(toStores.get(false)), this::ended);
        List<BatchEntry> stores = toStores.get(true);
        WorkerPool.forEach(stores.size(), ClusterTasks.openAtOnce(), index -> {
            BatchEntry item = stores.get((int) index);
            driver.filter(item, ledger.progressOf(item));
            listed(item);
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

    private void listed(BatchEntry item) {
        if (item.waitingParts().isEmpty()) {
            ledger.finished(item);
        }
    }

    /** In the order of the batch, so that of two rivals for an output the same one gets it every time. */
    private List<BatchEntry> partsOf(List<BatchEntry> items) {
        List<BatchEntry> parts = new ArrayList<>();
        for (BatchEntry item : items) {
            driver.prepareParts(item);
            parts.addAll(item.waitingParts());
            open.put(item.name, item.waitingParts().size());
            listed(item);
        }
        return parts;
    }

    private synchronized void ended(BatchEntry part) {
        ledger.showIfDone(part);
        if (open.merge(part.name, -1, Integer::sum) == 0) {
            ledger.finished(plan.byName.get(part.name));
        }
    }
}
