package gpf.pipeline.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What all runs into one folder add up to: each result once, and what has failed and was not mended since. */
public final class FolderRecords {

    private final Map<String, RunEntry> runs = new HashMap<>();
    /** By the ids of the runs, when each was last heard of. */
    private final Map<String, Long> lastSeen = new HashMap<>();
    /** By output and series. */
    private final Map<String, Map<Integer, ImageRecord>> results = new TreeMap<>();
    /** Those without a result, by source and series. */
    private final Map<String, Map<Integer, ImageRecord>> others = new TreeMap<>();

    /**
     * Takes records in any order. Of two with the same time, the later in the list counts.
     *
     * @param exists whether a result is still there
     */
    public FolderRecords(List<RunEntry> entries, List<ImageRecord> images, Predicate<String> exists) {
        for (RunEntry run : entries) {
            runs.merge(run.id, run, (one, other) -> one.outcome != null ? one : other);
        }
        images.sort(Comparator.comparingLong(image -> image.time));
        images.forEach(this::add);
        results.keySet().removeIf(exists.negate());
        Set<String> failing = withoutResult().stream().map(image -> image.run).collect(Collectors.toSet());
        Set<String> repeated = runs.values().stream().filter(run -> run.outcome == null || failing.contains(run.id))
                .filter(this::wasRepeated).map(run -> run.id).collect(Collectors.toSet());
        // What a later run has not met again has been taken out of the input.
        others.values().forEach(series -> series.values().removeIf(image -> repeated.contains(image.run)));
        runs.values().forEach(run -> run.unfinished = run.outcome == null && !repeated.contains(run.id));
        OddNoise.mark(results());
    }

    private boolean wasRepeated(RunEntry run) {
        long last = lastSeen.getOrDefault(run.id, run.started);
        return runs.values().stream().anyMatch(later -> later.outcome != null && later.started > last
                && later.covers(run));
    }

    private void add(ImageRecord image) {
        lastSeen.merge(image.run, image.time, Math::max);
        if (image.source != null && others.containsKey(image.source)) {
            others.get(image.source).keySet().removeIf(series -> series == image.series || series == 0
                    || image.series == 0);
        }
        if (image.output == null) {
            others.computeIfAbsent(image.source, source -> new TreeMap<>()).put(image.series, image);
            return;
        }
        Map<Integer, ImageRecord> series = results.computeIfAbsent(image.output, output -> new TreeMap<>());
        if (image.kept) {
            image.inherit(series.get(image.series));
            series.keySet().removeIf(other -> other == 0 || image.series == 0);
        } else if (!series.isEmpty() && !series.values().iterator().next().run.equals(image.run)) {
            // A plate is replaced as a whole.
            series.clear();
        }
        series.put(image.series, image);
    }

    /** Null if nothing is known of it. */
    public ImageRecord result(String output, int series) {
        return results.getOrDefault(output, Collections.emptyMap()).get(series);
    }

    public List<ImageRecord> results() {
        return flat(results);
    }

    List<ImageRecord> withoutResult() {
        return flat(others);
    }

    private static List<ImageRecord> flat(Map<String, Map<Integer, ImageRecord>> all) {
        List<ImageRecord> flat = new ArrayList<>();
        all.values().forEach(series -> flat.addAll(series.values()));
        return flat;
    }

    /** The earliest first. */
    List<RunEntry> runs() {
        return runs.values().stream().sorted(Comparator.comparingLong(run -> run.started)).collect(Collectors.toList());
    }
}
