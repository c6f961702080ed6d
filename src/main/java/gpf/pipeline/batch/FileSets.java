package gpf.pipeline.batch;

import gpf.io.Input;
import gpf.support.Message;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/**
 * Files that are one input. The first of them in the batch leads: it does the whole set. Another is called a part of
 * it only if the leader's results hold its pixels, because the files of a set need not agree on what the set is.
 */
final class FileSets {
    private final BatchSettings settings;
    private final ImageFiles formats;
    private final List<BatchEntry> entries;
    /** By the identity of a file, the place of its entry in the batch. */
    private final Map<Object, Integer> ranks = new HashMap<>();
    /** By the identity of a file, the leader whose results hold it. */
    private final Map<Object, BatchEntry> holders = new ConcurrentHashMap<>();
    /** The ranks of the entries whose holdings have been noted. */
    private final Set<Integer> surveyed = ConcurrentHashMap.newKeySet();

    FileSets(List<BatchEntry> entries, BatchSettings settings, ImageFiles formats) {
        this.entries = entries;
        this.settings = settings;
        this.formats = formats;
        for (int rank = 0; rank < entries.size(); rank++) {
            for (Path file : entries.get(rank).files()) {
                ranks.putIfAbsent(OverwriteGuard.identity(file), rank);
            }
        }
    }

    /** Skips the entry if it is known to be a part of another. */
    boolean skipIfHeld(BatchEntry entry) {
        BatchEntry holder = holders.isEmpty() ? null : holders.get(OverwriteGuard.identity(entry.files().get(0)));
        return holder != null && !holder.name.equals(entry.name)
                && skip(entry, holder, "It is a part of " + holder.name + ".");
    }

    /** The same for an entry that has been opened. It is also skipped if no result of its set would hold it. */
    boolean skipIfLed(BatchEntry entry, Input input) {
        List<Integer> members = members(input);
        if (members.size() < 2) {
            return false;
        }
        int first = members.get(0);
        BatchEntry leader = entries.get(first);
        if (leader.name.equals(entry.name)) {
            survey(first, input);
            return false;
        } else if (!surveyed.contains(first) && !survey(first)) {
            return false;
        }
        return skipIfHeld(entry) || !held(input).contains(OverwriteGuard.identity(entry.files().get(0)))
                && skip(entry, leader, "It belongs to the set of " + leader.name + ", whose result leaves it out.");
    }

    private static boolean skip(BatchEntry entry, BatchEntry leader, String reason) {
        entry.status = BatchEntry.Status.SKIPPED;
        entry.leader = leader.name;
        entry.message = Message.note(reason);
        return true;
    }

    /** The ranks of its files that are in the batch, in their order. */
    private List<Integer> members(Input input) {
        return input.files().stream().map(OverwriteGuard::identity).map(ranks::get).filter(Objects::nonNull).distinct()
                .sorted().collect(Collectors.toList());
    }

    /** False if the entry cannot be opened, which its own row will say. */
    private boolean survey(int rank) {
        try (Input input = formats.read(entries.get(rank).inputs.get(0))) {
            survey(rank, input);
            return true;
        } catch (IOException | RuntimeException e) {
            return false;
        }
    }

    private void survey(int rank, Input input) {
        if (members(input).indexOf(rank) == 0) {
            held(input).forEach(file -> holders.putIfAbsent(file, entries.get(rank)));
        }
        surveyed.add(rank);
    }

    /** The files with the pixels of the chosen series. */
    private Set<Object> held(Input input) {
        return Arrays.stream(settings.reading.chosenOf(input.seriesCount())).mapToObj(series -> {
            try {
                List<Path> files = input.filesOf(series);
                return files.isEmpty() ? input.files() : files;
            } catch (IOException damaged) {
                return Collections.<Path>emptyList();
            }
        }).flatMap(List::stream).distinct().map(OverwriteGuard::identity).collect(Collectors.toSet());
    }
}
