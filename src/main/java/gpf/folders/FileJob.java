package gpf.folders;

import gpf.Progress;
import gpf.inspection.Album;
import gpf.io.Cluster;
import gpf.support.FileFailure;
import gpf.support.Message;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;

/** Filters files, or series of files, on other machines, each of which plans the batch again. A step is one row. */
final class FileJob implements Cluster.Job<Item[]> {
    private static final long serialVersionUID = 1;
    private static final Map<UUID, BatchPlan> LATEST_PLAN = new HashMap<>();

    private final UUID run;
    private final TreeMap<String, String> given;
    private final ImageFiles formats;
    private final Album album;
    private final String[] names;
    /** From 1; 0 for a whole file. */
    private final int[] series;

    FileJob(UUID run, BatchPlan plan, List<Item> rows) {
        this.run = run;
        formats = plan.formats;
        album = plan.album;
        given = plan.settings.given;
        names = rows.stream().map(row -> row.name).toArray(String[]::new);
        series = rows.stream().mapToInt(row -> row.series).toArray();
    }

    private BatchPlan plan() throws IOException {
        synchronized (LATEST_PLAN) {
            if (!LATEST_PLAN.containsKey(run)) {
                LATEST_PLAN.clear();
                LATEST_PLAN.put(run, new BatchPlan(new BatchSettings(given), formats));
                LATEST_PLAN.get(run).album = album;
            }
            return LATEST_PLAN.get(run);
        }
    }

    @Override
    public Item[] run(long from, long to, Progress progress) throws IOException {
        BatchPlan plan = plan();
        List<Item> rows = new ArrayList<>();
        for (int step = (int) from; step < to; step++) {
            rows.add(plan.named(names[step]).row(series[step]));
        }
        FileRun files = FileRun.asTask(plan);
        for (List<Item> ofFile : Item.byFile(rows)) {
            if (ofFile.get(0).series == 0) {
                files.filter(ofFile.get(0), progress);
            } else {
                files.filterParts(ofFile, progress);
            }
        }
        for (Item row : rows) {
            if (row.failedFor(Message.Kind.BUSY)) {
                // Another attempt at this step is alive, and its word should count.
                throw new FileFailure(row.message);
            }
        }
        return rows.toArray(new Item[0]);
    }
}
