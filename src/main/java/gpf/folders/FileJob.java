package gpf.folders;

import gpf.io.AtomicFile;
import gpf.io.Cluster;
import gpf.tiles.Progress;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;

/** Filters whole files on other machines, each of which plans the batch again. A step is one of the named items. */
final class FileJob implements Cluster.Job<Item[]> {
    private static final long serialVersionUID = 1;
    private static final Map<UUID, BatchPlan> LATEST_PLAN = new HashMap<>();

    private final UUID run;
    private final TreeMap<String, String> given;
    private final ImageFiles formats;
    private final String[] names;

    FileJob(UUID run, BatchSettings settings, ImageFiles formats, List<Item> items) {
        this.run = run;
        this.formats = formats;
        given = new TreeMap<>(settings.given);
        names = items.stream().map(item -> item.name).toArray(String[]::new);
        // The driver saw no result, so one that is there now comes from an earlier attempt.
        given.put(BatchSettings.SKIP_EXISTING, String.valueOf(!settings.overwrite));
    }

    private BatchPlan plan(BatchSettings settings) throws IOException {
        synchronized (LATEST_PLAN) {
            if (!LATEST_PLAN.containsKey(run)) {
                LATEST_PLAN.clear();
                LATEST_PLAN.put(run, new BatchPlan(settings, formats));
            }
            return LATEST_PLAN.get(run);
        }
    }

    @Override
    public Item[] run(long from, long to, Progress progress) throws IOException {
        BatchSettings settings = new BatchSettings(given);
        BatchPlan plan = plan(settings);
        List<Item> done = new ArrayList<>();
        for (String name : Arrays.copyOfRange(names, (int) from, (int) to)) {
            Item item = plan.items.stream().filter(planned -> planned.name.equals(name)).findFirst()
                    .orElseThrow(() -> new IOException("this machine does not see " + name));
            new FileRun(settings, formats, plan.claims, Cluster.LOCAL).filter(item, progress);
            if (item.message.startsWith(AtomicFile.BUSY)) {
                // Another attempt at this step is alive, and its word should count.
                throw new IOException(item.message);
            }
            done.add(item);
        }
        return done.toArray(new Item[0]);
    }
}
