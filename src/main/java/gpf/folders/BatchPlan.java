package gpf.folders;

import gpf.io.tiff.TiffSink;
import gpf.options.Failures;
import gpf.options.GuideChoice;
import gpf.options.Option;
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
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the volumes of a batch and names their outputs. Those that could harm a file are failed before any runs. */
final class BatchPlan {
    final List<Item> items = new ArrayList<>();
    /** Whether the output is a folder that gets a report. */
    final boolean reported;
    private final BatchSettings settings;
    private final List<Path> files = new ArrayList<>();

    /** Wrong usage is an IllegalArgumentException. */
    BatchPlan(BatchSettings settings) throws IOException {
        this.settings = settings;
        Path output = settings.output;
        boolean namesFile = !Files.isDirectory(output) && ImageFiles.formatOf(output) != null;
        reported = Files.isDirectory(settings.input) && !(settings.slices && namesFile);
        if (!Files.isDirectory(settings.input)) {
            if (!namesFile && !Files.isDirectory(output)) {
                throw new IllegalArgumentException("the output must end in .tif or .png, or be a folder that exists");
            }
            files.add(settings.input);
            add(settings.input.toString(), files, namesFile ? null : settings.input.getFileName());
        } else if (reported && (namesFile || Files.exists(output) && !Files.isDirectory(output))) {
            throw new IllegalArgumentException("the input is a folder, so the output must be one too, unless the "
                    + "slices option makes one volume of it");
        } else if (Files.exists(output) && Files.isSameFile(settings.input, output)) {
            throw new IllegalArgumentException("the output folder must not be the input folder");
        } else {
            planFolder();
        }
        refuseClashes();
    }

    private void planFolder() throws IOException {
        walk();
        files.sort(NaturalOrder.OF_PATHS);
        if (files.isEmpty() && items.isEmpty()) {
            throw new IllegalArgumentException("no file in " + settings.input + " is an image or matches the pattern"
                    + (settings.recursive ? "" : " (subfolders need the recursive option)"));
        }
        if (!settings.slices) {
            files.forEach(file -> add(relative(file).toString(), Collections.singletonList(file), relative(file)));
            return;
        }
        Path topName = settings.input.toRealPath().getFileName();
        files.stream().collect(Collectors.groupingBy(Path::getParent, LinkedHashMap::new, Collectors.toList()))
                .forEach((folder, slices) -> {
                    String name = folder.equals(settings.input) ? String.valueOf(topName) : relative(folder).toString();
                    add(name, slices, reported ? Paths.get(name + ".tif") : null);
                });
    }

    private Path relative(Path file) {
        return settings.input.relativize(file);
    }

    /** Without a name, the output is the one that was given. */
    private void add(String name, List<Path> inputs, Path outputName) {
        Item item = new Item(name, inputs);
        items.add(item);
        try {
            item.output = outputName == null ? settings.output : settings.output.resolve(outputName);
            String file = item.output.getFileName().toString();
            // Also tells a name that this locale cannot spell.
            Path asTiff = item.output.resolveSibling(file.replaceFirst("\\.[^.]*$", "") + ".tif");
            item.output = outputName == null || TiffSink.hasTiffName(item.output) ? item.output : asTiff;
        } catch (InvalidPathException e) {
            item.fail("this locale cannot spell the name. Run with LC_ALL=C.UTF-8, or rename the file.");
        }
    }

    private void walk() throws IOException {
        Files.walkFileTree(settings.input, EnumSet.of(FileVisitOption.FOLLOW_LINKS),
                settings.recursive ? Integer.MAX_VALUE : 1, new SimpleFileVisitor<Path>() {
                    @Override
                    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes)
                            throws IOException {
                        boolean skipped = !folder.equals(settings.input) && (isHidden(folder)
                                || Files.exists(settings.output) && Files.isSameFile(folder, settings.output));
                        return skipped ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
                    }

                    @Override
                    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                        if (!attributes.isDirectory() && !isHidden(file) && settings.selects(file)) {
                            files.add(file);
                        }
                        return FileVisitResult.CONTINUE;
                    }

                    @Override
                    public FileVisitResult visitFileFailed(Path file, IOException failure) {
                        if (!isHidden(file) && !(failure instanceof FileSystemLoopException)) {
                            Item unreadable = new Item(relative(file).toString(), Collections.emptyList());
                            unreadable.fail(Failures.describe(failure));
                            items.add(unreadable);
                        }
                        return FileVisitResult.CONTINUE;
                    }
                });
    }

    private static boolean isHidden(Path file) {
        return String.valueOf(file.getFileName()).matches("(?s)\\.(?!\\.?$).*");
    }

    private void refuseClashes() {
        Set<Object> inputs = files.stream().map(BatchPlan::identity).collect(Collectors.toCollection(HashSet::new));
        if (settings.options.get(Option.GUIDE).kind == GuideChoice.Kind.IMAGE) {
            inputs.add(identity(Paths.get(settings.options.get(Option.GUIDE).text)));
        }
        Map<String, Item> byOutput = new HashMap<>();
        for (Item item : items) {
            if (item.status == Item.Status.FAILED) {
                continue;
            }
            Item rival = byOutput.putIfAbsent(BatchSettings.folded(item.output.toString()), item);
            if (rival != null) {
                String reason = rival.name + " and " + item.name + " would both be written to " + item.output;
                rival.fail(reason);
                item.fail(reason);
            } else if (inputs.contains(identity(item.output))) {
                item.fail("the output " + item.output + " is an input, and inputs are never replaced");
            }
        }
    }

    /** Equal for all the names and links of one file. */
    private static Object identity(Path file) {
        try {
            Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
            return key != null ? key : file.toRealPath();
        } catch (IOException missing) {
            // A path such as new/../a.tif comes to exist once its folder is made.
            Path plain = file.toAbsolutePath().normalize();
            return plain.equals(file) ? plain : identity(plain);
        }
    }
}
