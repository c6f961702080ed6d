package gpf.pipeline.batch;

import gpf.io.Trees;
import gpf.io.store.Location;
import gpf.io.store.remote.Address;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

/** Who reads and who writes which file in a batch, so that no input is replaced and no output is written twice. */
final class OverwriteGuard {
    /** As many as Linux follows. */
    private static final int LONGEST_CHAIN = 40;

    private final Set<Object> inputs = new HashSet<>();
    private final Set<Object> aboveInputs = new HashSet<>();
    private final Map<String, BatchEntry> byOutput = new HashMap<>();
    /** Those whose links have not been followed yet. That takes a walk, so it waits until something may be replaced. */
    private final List<Path> stores = new ArrayList<>();
    private final List<Address> addresses = new ArrayList<>();
    private final boolean overwrite;

    /** Entries that could harm a file are failed. */
    OverwriteGuard(List<BatchEntry> entries, BatchSettings settings) {
        overwrite = settings.overwrite;
        addLocations(settings.guideFile());
        addLocations(settings.referenceFile());
        entries.forEach(entry -> addLocations(entry.inputs));
        for (BatchEntry entry : entries) {
            BatchEntry rival = entry.status == BatchEntry.Status.FAILED ? null : claimOutput(entry);
            if (rival != null) {
                rival.fail(entry.message);
            }
        }
    }

    private void addLocations(List<Location> locations) {
        addInputs(Location.paths(locations));
        locations.stream().filter(Address.class::isInstance).map(Address.class::cast).forEach(addresses::add);
    }

    synchronized void addInputs(List<Path> files) {
        files.forEach(this::addInput);
        files.stream().filter(Files::isDirectory).forEach(stores::add);
    }

    /** With every link on the way to it, and the folders above each. */
    private void addInput(Path input) {
        inputs.add(identity(input));
        try {
            Path step = input.toAbsolutePath();
            for (int links = 0; links < LONGEST_CHAIN && Files.isSymbolicLink(step); links++) {
                addFoldersFrom(step.getParent());
                step = step.resolveSibling(Files.readSymbolicLink(step));
            }
            addFoldersFrom(input.toRealPath().getParent());
        } catch (IOException missing) {
            aboveInputs.add(identity(input));
        }
    }

    private void addFoldersFrom(Path folder) throws IOException {
        Path above = folder == null ? null : folder.toRealPath();
        while (above != null && aboveInputs.add(identity(above))) {
            above = above.getParent();
        }
    }

    /** Fails the entry if its output is an input or another's. Returns that other, or null. */
    synchronized BatchEntry claimOutput(BatchEntry entry) {
        BatchEntry rival = byOutput.putIfAbsent(BatchSettings.folded(entry.output.toString()), entry);
        if (rival != null) {
            entry.fail(rival.name + " and " + entry.name + " would both be written to " + entry.output);
        } else {
            protectInputs(entry);
        }
        return rival;
    }

    /** Fails the entry if its output is an input. */
    synchronized void protectInputs(BatchEntry entry) {
        try {
            if (overwrite && entry.output.path().filter(Files::exists).isPresent()) {
                followLinks();
            }
            if (liesInInput(entry.output) || holdsInput(entry.output)) {
                entry.fail("the output " + entry.output + " is an input, overlaps one or holds what one links to, and "
                        + "inputs are never replaced");
            }
        } catch (IOException e) {
            entry.fail(e);
        }
    }

    private void followLinks() throws IOException {
        for (Path store : stores) {
            Trees.walk(store, (entry, attributes) -> {
                if (Files.isSymbolicLink(entry)) {
                    addInput(entry);
                }
            });
        }
        stores.clear();
    }

    /** Stores are folders, so one may lie within another. */
    private boolean holdsInput(Location output) {
        return output.path().map(path -> aboveInputs.contains(identity(path)))
                .orElseGet(() -> addresses.stream().anyMatch(((Address) output)::holds));
    }

    /** Whether it is an input or in one, by its name or by where its links lead. */
    synchronized boolean liesInInput(Location output) {
        return output.path().map(this::liesInInput)
                .orElseGet(() -> addresses.stream().anyMatch(input -> input.holds((Address) output)));
    }

    private boolean liesInInput(Path output) {
        Path named = output.toAbsolutePath().normalize();
        for (Path start : Arrays.asList(named, destination(output, new AtomicInteger()))) {
            for (Path above = start; above != null; above = above.getParent()) {
                if (inputs.contains(identity(above))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Where a path will lead once its folders are made. */
    private static Path destination(Path path, AtomicInteger followed) {
        Path reached = path.toAbsolutePath().getRoot();
        for (Path name : path.toAbsolutePath()) {
            reached = reached.resolve(name).normalize();
            try {
                if (Files.isSymbolicLink(reached) && followed.incrementAndGet() <= LONGEST_CHAIN) {
                    reached = destination(reached.resolveSibling(Files.readSymbolicLink(reached)), followed);
                }
            } catch (IOException gone) {
                return reached;
            }
        }
        return reached;
    }

    /** Equal for all the names and links of one file. */
    static Object identity(Path file) {
        try {
            Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
            return key != null ? key : file.toRealPath();
        } catch (IOException missing) {
            // A path such as new/../a.tif comes to exist once its folder is made.
            Path plain = destination(file, new AtomicInteger());
            return Files.exists(plain) && !plain.equals(file) ? identity(plain) : plain;
        }
    }
}
