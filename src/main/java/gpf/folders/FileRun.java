package gpf.folders;

import gpf.io.Cluster;
import gpf.io.Input;
import gpf.io.ResultFile;
import gpf.io.Stamps;
import gpf.io.zarr.Stores;
import gpf.io.zarr.ZarrInput;
import gpf.io.zarr.ZarrResult;
import gpf.options.Failures;
import gpf.options.FileOption;
import gpf.options.Product;
import gpf.task.Measurements;
import gpf.tiles.Heap;
import gpf.tiles.Progress;
import gpf.volume.Region;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Filters one input of a batch, series by series. What goes wrong ends up in its rows. */
final class FileRun {
    private final BatchSettings settings;
    private final ImageFiles formats;
    private final Cluster cluster;
    private final Claims claims;

    private interface Step {
        void run() throws IOException;
    }

    FileRun(BatchSettings settings, ImageFiles formats, Claims claims, Cluster cluster) {
        this.settings = settings;
        this.formats = formats;
        this.cluster = cluster;
        this.claims = claims;
    }

    void checkExisting(Item item) {
        if (item.status == Item.Status.WAITING && !settings.overwrite
                && (Files.isRegularFile(item.output) || Stores.isStore(item.output))) {
            if (settings.skipExisting) {
                item.status = Item.Status.SKIPPED;
            } else {
                item.fail(item.output + " already exists. Use --overwrite to replace it, or --skip-existing.");
            }
        }
    }

    /** False if memory ran out. The item may then be tried again, which leaves its finished series alone. */
    boolean filter(Item item, Progress progress) {
        Stamps stamps = new Stamps();
        stamps.add(item.inputs);
        stamps.add(settings.guideFile());
        item.status = Item.Status.WAITING;
        attempt(item, stamps, () -> {
            progress.check();
            if (isLeftToAnother(item)) {
                return;
            }
            try (Input input = OpenedTask.read(settings, formats, item.inputs)) {
                stamps.add(input.files());
                claims.join(input.files());
                if (!isLeftToAnother(item)) {
                    filterSeries(item, input, stamps, progress);
                }
            }
        });
        return item.rows().stream().noneMatch(row -> row.message.startsWith(Heap.SHORTAGE));
    }

    private boolean isLeftToAnother(Item item) {
        Item leader = claims.leaderOf(item);
        if (leader != item) {
            item.status = Item.Status.SKIPPED;
            item.output = null;
            item.isPartOfSet = true;
            item.message = "It is a part of " + leader.name + ".";
        }
        return leader != item;
    }

    private void filterSeries(Item item, Input input, Stamps stamps, Progress progress) throws IOException {
        int[] chosen = settings.reading.chosenOf(input.seriesCount());
        if (input instanceof ZarrInput && ((ZarrInput) input).isCollection() && Stores.hasZarrName(item.output)
                && chosen.length == input.seriesCount()) {
            writeCollection(item, (ZarrInput) input, stamps, progress);
            return;
        } else if (input.seriesCount() == 1 || chosen.length == 1 && item.namedByUser) {
            if (!input.files().isEmpty()) {
                claims.claimOutput(item);
            }
            if (item.status == Item.Status.WAITING) {
                write(item, item.inputs, input, chosen[0], stamps, progress);
            }
            return;
        }
        for (int i = item.parts.size(); i < chosen.length; i++) {
            Item part = new Item(item.name, Collections.emptyList());
            part.series = chosen[i] + 1;
            part.output = Writing.ofSeries(item.output, chosen[i]);
            claims.claimOutput(part);
            checkExisting(part);
            item.parts.add(part);
        }
        for (int i = 0; i < chosen.length; i++) {
            Item part = item.parts.get(i);
            Progress share = progress.part((double) i / chosen.length, 1.0 / chosen.length);
            if (part.status == Item.Status.WAITING || part.message.startsWith(Heap.SHORTAGE)) {
                attempt(part, stamps, () -> write(part, item.inputs, input, part.series - 1, stamps, share));
            }
        }
    }

    private void write(Item row, List<Path> files, Input input, int series, Stamps stamps, Progress progress)
            throws IOException {
        progress.check();
        try (OpenedTask opened = new OpenedTask(settings, formats, files, input, series, new Measurements())) {
            if (Stores.hasZarrName(row.output)) {
                try (ZarrResult result = startStore(row.output, input, null, series + stamps.fingerprint())) {
                    opened.task.prepare(progress);
                    result.add(series, opened.task, opened, progress);
                    stamps.requireUnchanged();
                    result.commit(false);
                }
            } else {
                ResultFile.write(opened.task, Region.whole(opened.task.outputLayout()),
                        settings.writing.formatOf(row.output), row.output, settings.overwrite, progress, stamps);
            }
            row.succeed(opened.task.resolved());
        }
    }

    private ZarrResult startStore(Path output, Input input, ZarrInput collection, String state) throws IOException {
        Stores.requireLibraries();
        Map<String, String> decisive = new TreeMap<>(settings.given);
        decisive.keySet().retainAll(Arrays.stream(FileOption.values()).map(FileOption::key)
                .collect(Collectors.toList()));
        return new ZarrResult(output, settings.overwrite, settings.writing.writesV3(input), Product.version() + decisive
                + settings.options.toMap() + state, collection, cluster);
    }

    /** A plate becomes one store, so its images count as done only when all are. */
    private void writeCollection(Item item, ZarrInput input, Stamps stamps, Progress progress) throws IOException {
        List<Item> rows = new ArrayList<>();
        int count = input.seriesCount();
        try (ZarrResult result = startStore(item.output, input, input, stamps.fingerprint())) {
            List<Measurements> measured = Stream.generate(Measurements::new).limit(count).collect(Collectors.toList());
            boolean floats = settings.options.leavesTypeOpen() && anyNeedsFloats(item, input, measured, progress);
            if (floats) {
                measured.forEach(Measurements::demandFloats);
            }
            for (int series = 0; series < count; series++) {
                long start = System.nanoTime();
                Item row = new Item(item.name, Collections.emptyList());
                try (OpenedTask opened = new OpenedTask(settings, formats, item.inputs, input, series,
                        measured.get(series))) {
                    opened.task.prepare(progress);
                    result.add(series, opened.task, opened, progress.part((double) series / count, 1.0 / count));
                    row.succeed(opened.task.resolved());
                }
                row.series = series + 1;
                row.output = item.output;
                row.seconds = (System.nanoTime() - start) / 1e9;
                rows.add(row);
            }
            stamps.requireUnchanged();
            result.commit(floats || settings.options.wantsFloats());
        }
        item.parts.addAll(rows);
    }

    /** The images of one store share their type. What is measured here is kept for their runs. */
    private boolean anyNeedsFloats(Item item, Input input, List<Measurements> measured, Progress progress)
            throws IOException {
        for (int series = 0; series < measured.size(); series++) {
            try (OpenedTask opened = new OpenedTask(settings, formats, item.inputs, input, series,
                    measured.get(series))) {
                opened.task.prepare(progress);
                if (opened.task.resolved().roundingHarms()) {
                    return true;
                }
            }
        }
        return false;
    }

    private void attempt(Item item, Stamps stamps, Step step) {
        long start = System.nanoTime();
        try {
            step.run();
        } catch (CancellationException cancelled) {
            item.status = Item.Status.CANCELLED;
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
            // Another run may have made the result meanwhile.
            item.status = Item.Status.WAITING;
            checkExisting(item);
            if (item.status == Item.Status.WAITING) {
                item.fail(stamps.change().orElse(Failures.describe(e)));
            }
        }
        item.seconds = (System.nanoTime() - start) / 1e9;
    }
}
