package gpf.folders;

import gpf.io.Input;
import gpf.io.ResultFile;
import gpf.io.Stamps;
import gpf.io.VolumeOpener;
import gpf.options.Failures;
import gpf.options.GuideChoice;
import gpf.options.Option;
import gpf.task.FilterTask;
import gpf.task.Measurements;
import gpf.tiles.Heap;
import gpf.tiles.Progress;
import gpf.volume.Region;
import gpf.volume.Volume;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;

/** Filters one input of a batch, series by series. What goes wrong ends up in its rows. */
final class FileRun {
    private final BatchSettings settings;
    private final VolumeOpener opener;
    private final Claims claims;

    private interface Step {
        void run() throws IOException;
    }

    FileRun(BatchSettings settings, VolumeOpener opener, Claims claims) {
        this.settings = settings;
        this.opener = opener;
        this.claims = claims;
    }

    private List<Path> guideFile() {
        GuideChoice guide = settings.options.get(Option.GUIDE);
        return guide.kind == GuideChoice.Kind.IMAGE ? Collections.singletonList(Paths.get(guide.text))
                : Collections.emptyList();
    }

    /** Null unless the guide is a file. */
    Volume openGuide() throws IOException {
        return guideFile().isEmpty() ? null : opener.open(guideFile().get(0));
    }

    void checkExisting(Item item) {
        if (item.status == Item.Status.WAITING && !settings.overwrite && Files.isRegularFile(item.output)) {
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
        stamps.add(guideFile());
        item.status = Item.Status.WAITING;
        attempt(item, stamps, () -> {
            progress.check();
            if (isLeftToAnother(item)) {
                return;
            }
            try (Input input = settings.slices ? Input.of(new SliceFolder(item.inputs, opener))
                    : opener.read(item.inputs.get(0))) {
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
            item.message = "It is a part of " + leader.name + ".";
        }
        return leader != item;
    }

    private void filterSeries(Item item, Input input, Stamps stamps, Progress progress) throws IOException {
        int[] chosen = settings.reading.chosenOf(input.seriesCount());
        if (input.seriesCount() == 1 || chosen.length == 1 && item.namedByUser) {
            if (!input.files().isEmpty()) {
                claims.claimOutput(item);
            }
            if (item.status == Item.Status.WAITING) {
                write(item, input.series(chosen[0]), stamps, progress);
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
                attempt(part, stamps, () -> write(part, input.series(part.series - 1), stamps, share));
            }
        }
    }

    private void write(Item item, Volume stored, Stamps stamps, Progress progress) throws IOException {
        progress.check();
        Volume source = settings.reading.apply(stored);
        try (Volume guide = openGuide()) {
            FilterTask task = new FilterTask(source, guide == null ? null
                    : settings.reading.applyToGuide(guide, source.layout()), settings.options, new Measurements());
            ResultFile.write(task, Region.whole(source.layout()), settings.writing.formatOf(item.output), item.output,
                    settings.overwrite, progress, stamps);
            item.status = Item.Status.DONE;
            item.resolved = task.resolved();
            item.message = String.join(" ", task.resolved().notes());
        }
    }

    private void attempt(Item item, Stamps stamps, Step step) {
        long start = System.nanoTime();
        try {
            step.run();
        } catch (CancellationException cancelled) {
            item.status = Item.Status.CANCELLED;
        } catch (FileAlreadyExistsException appeared) {
            item.status = Item.Status.WAITING;
            checkExisting(item);
            if (item.status == Item.Status.WAITING) {
                item.fail(Failures.describe(appeared));
            }
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
            item.fail(stamps.change().orElse(Failures.describe(e)));
        }
        item.seconds = (System.nanoTime() - start) / 1e9;
    }
}
