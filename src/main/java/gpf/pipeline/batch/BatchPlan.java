package gpf.pipeline.batch;

import gpf.io.NaturalOrder;
import gpf.io.store.Location;
import gpf.io.zarr.ngff.Stores;
import gpf.support.Words;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Finds the volumes of a batch and names their outputs. Those that could harm a file are failed before any runs. */
final class BatchPlan {
    final List<BatchEntry> entries = new ArrayList<>();
    /** Whether the output is the name of a result, and not of a folder for results. */
    final boolean namesResult;
    /** Whether a folder goes into a folder, which then gets a table. */
    final boolean tabled;
    /** Files without an image's ending, relative to the input. */
    private final List<Path> passedOver = new ArrayList<>();
    final OverwriteGuard guard;
    final FileSets sets;
    /** Before any file is filtered, it gains the noise if that is measured once, and the folder for pictures. */
    Batch batch;
    private final BatchSettings settings;
    final Map<String, BatchEntry> byName = new HashMap<>();
    private final List<Path> files = new ArrayList<>();
    /** Null unless a folder is read. */
    private final Path inputFolder;

    /** Wrong usage is an IllegalArgumentException. */
    BatchPlan(Batch batch) throws IOException {
        this.batch = batch;
        settings = batch.settings();
        Location output = settings.output;
        inputFolder = settings.readsFolder() ? settings.input.path().get() : null;
        namesResult = settings.writing.isResult(output);
        if (namesResult) {
            settings.writing.requireFit(output);
        }
        tabled = settings.readsFolder() && !(settings.slices && namesResult);
        if (!settings.readsFolder()) {
            if (!namesResult && isOutput(file -> !Files.isDirectory(file))) {
                throw new IllegalArgumentException("the output must end in .tif, .png or .zarr, or be a folder that "
                        + "exists");
            }
            add(settings.input.toString(), Collections.singletonList(settings.input),
                    namesResult ? null : WriteOptions.nameOf(settings.input));
        } else if (tabled && (namesResult || isOutput(file -> Files.exists(file) && !Files.isDirectory(file)))) {
            throw new IllegalArgumentException("the input is a folder, so the output must be one too, unless the "
                    + "slices option makes one volume of it");
        } else if (isOutputFolder(inputFolder)) {
            throw new IllegalArgumentException("the output folder must not be the input folder");
        } else {
            planFolder();
        }
        guard = new OverwriteGuard(entries, settings);
        sets = new FileSets(entries, settings, batch.formats);
    }

    /** False if the output is not on disk. */
    private boolean isOutput(Predicate<Path> test) {
        return settings.output.path().filter(test).isPresent();
    }

    private boolean isOutputFolder(Path folder) throws IOException {
        return isOutput(Files::exists) && Files.isSameFile(folder, settings.output.path().get());
    }

    /** Those of the table, as far as series have been listed. */
    List<BatchEntry> rows() {
        return entries.stream().flatMap(entry -> entry.rows().stream()).collect(Collectors.toList());
    }

    /** For an entry that another machine has planned. */
    BatchEntry named(String name) throws IOException {
        if (!byName.containsKey(name)) {
            throw new IOException("this machine does not see " + name);
        }
        return byName.get(name);
    }

    private void planFolder() throws IOException {
        walk();
        files.sort(NaturalOrder.OF_PATHS);
        if (files.isEmpty() && entries.isEmpty()) {
            throw new IllegalArgumentException("no file in " + settings.input + " is an image or matches the pattern"
                    + (settings.recursive ? "" : " (subfolders need the recursive option)")
                    + describePassedOver().map(line -> "; " + line).orElse(""));
        }
        if (!settings.slices) {
            files.forEach(file -> add(relative(file).toString(), Collections.singletonList(Location.of(file)),
                    relative(file)));
            return;
        }
        Path topName = inputFolder.toRealPath().getFileName();
        files.stream().collect(Collectors.groupingBy(Path::getParent, LinkedHashMap::new, Collectors.toList()))
                .forEach((folder, slices) -> {
                    String name = folder.equals(inputFolder) ? String.valueOf(topName) : relative(folder).toString();
                    add(name, slices.stream().map(Location::of).collect(Collectors.toList()),
                            tabled ? Paths.get(name + ".tif") : null);
                });
    }

    private Path relative(Path file) {
        return inputFolder.relativize(file);
    }

    /** Without a name, the output is the one that was given. */
    private void add(String name, List<Location> inputs, Path outputName) {
        BatchEntry entry = new BatchEntry(name, inputs);
        entries.add(entry);
        byName.put(name, entry);
        try {
            entry.namedByUser = outputName == null;
            entry.output = entry.namedByUser ? settings.output
                    : settings.output.resolve(settings.writing.named(outputName));
        } catch (InvalidPathException e) {
            entry.fail("this locale cannot spell the name. Run with LC_ALL=C.UTF-8, or rename the file.");
        }
    }

    private void walk() throws IOException {
        Files.walkFileTree(inputFolder, EnumSet.of(FileVisitOption.FOLLOW_LINKS),
                settings.recursive ? Integer.MAX_VALUE : 1, new SimpleFileVisitor<Path>() {
                    @Override
                    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes)
                            throws IOException {
                        boolean skipped = !folder.equals(inputFolder) && (isHidden(folder)
                                || ReportFolder.holdsPictures(folder) || isOutputFolder(folder));
                        if (!skipped && Stores.isInput(folder)) {
                            consider(folder);
                            return FileVisitResult.SKIP_SUBTREE;
                        }
                        return skipped ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
                    }

                    @Override
                    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                        if ((!attributes.isDirectory() || Stores.isInput(file)) && !isHidden(file)) {
                            consider(file);
                        }
                        return FileVisitResult.CONTINUE;
                    }

                    @Override
                    public FileVisitResult visitFileFailed(Path file, IOException failure) {
                        if (!isHidden(file) && !(failure instanceof FileSystemLoopException)) {
                            BatchEntry unreadable = new BatchEntry(relative(file).toString(), Collections.emptyList());
                            unreadable.fail(failure);
                            entries.add(unreadable);
                        }
                        return FileVisitResult.CONTINUE;
                    }
                });
    }

    private void consider(Path file) {
        if (settings.hasPattern() ? settings.matchesPattern(file) : batch.formats.hasImageName(file)) {
            files.add(file);
        } else if (!settings.hasPattern()) {
            passedOver.add(relative(file));
        }
    }

    /** Names a few of each ending. */
    Optional<String> describePassedOver() {
        passedOver.sort(NaturalOrder.OF_PATHS);
        String names = passedOver.stream().collect(Collectors.groupingBy(ImageFiles::ending, TreeMap::new,
                Collectors.toList())).values().stream().map(Words::listed).collect(Collectors.joining(", "));
        return passedOver.isEmpty() ? Optional.empty() : Optional.of(Words.oneLine(
                "passed over, for their endings (a pattern can choose them): " + names));
    }

    private static boolean isHidden(Path file) {
        return String.valueOf(file.getFileName()).matches("(?s)\\.(?!\\.?$).*");
    }
}
