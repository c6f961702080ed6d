package gpf.pipeline.batch;

import gpf.Progress;
import gpf.io.zarr.ngff.Stores;
import gpf.support.Crew;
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
    private final Ledger ledger;
    private final FileRun driver;
    /** By the name of an item, how many of its series have not ended. */
    private final Map<String, Integer> open = new HashMap<>();

    ClusterRun(BatchPlan plan, Cluster cluster, Ledger ledger) {
        this.plan = plan;
        this.cluster = cluster;
        this.ledger = ledger;
        driver = new FileRun(plan, cluster, ledger::showIfDone);
    }

    void run() {
        Map<Boolean, List<Item>> toStores = plan.items.stream().filter(item -> item.status == Item.Status.WAITING)
                .collect(Collectors.partitioningBy(item -> Stores.hasZarrName(item.output)));
        plan.items.stream().filter(item -> item.status != Item.Status.WAITING).forEach(ledger::finished);
        spread(toStores.get(false), this::listed);
        spread(partsOf(toStores.get(false)), this::ended);
        List<Item> stores = toStores.get(true);
        Crew.forEach(stores.size(), Tasks.openAtOnce(), index -> {
            Item item = stores.get((int) index);
            driver.filter(item, ledger.progressOf(item));
            listed(item);
        });
        List<List<Item>> lanes = Tasks.cut(partsOf(stores), Tasks.openAtOnce());
        Crew.forEach(lanes.size(), index -> Item.byFile(lanes.get((int) index)).forEach(parts -> {
            driver.filterParts(parts, Progress.none());
            parts.forEach(this::ended);
        }));
    }

    private void spread(List<Item> rows, Consumer<Item> then) {
        Tasks.run(cluster, rows, this::job, (row, twin) -> {
            row.adopt(twin);
            then.accept(row);
        }, (row, failure) -> {
            row.fail(failure);
            then.accept(row);
        });
    }

    /** A step is one row. */
    private Job<BatchPlan, Item[]> job(List<Item> rows) {
        Batch batch = plan.batch;
        String[] names = rows.stream().map(row -> row.name).toArray(String[]::new);
        int[] series = rows.stream().mapToInt(row -> row.series).toArray();
        return new Job<>(rows.size(), plan, user -> user.accept(batch.plan()), (own, from, to, progress) ->
                FileRun.asTask(own, Arrays.copyOfRange(names, (int) from, (int) to),
                Arrays.copyOfRange(series, (int) from, (int) to), progress));
    }

    private void listed(Item item) {
        if (item.waitingParts().isEmpty()) {
            ledger.finished(item);
        }
    }

    /** In the order of the batch, so that of two rivals for an output the same one gets it every time. */
    private List<Item> partsOf(List<Item> items) {
        List<Item> parts = new ArrayList<>();
        for (Item item : items) {
            driver.prepareParts(item);
            parts.addAll(item.waitingParts());
            open.put(item.name, item.waitingParts().size());
            listed(item);
        }
        return parts;
    }

    private synchronized void ended(Item part) {
        ledger.showIfDone(part);
        if (open.merge(part.name, -1, Integer::sum) == 0) {
            ledger.finished(plan.byName.get(part.name));
        }
    }
}
