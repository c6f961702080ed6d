package gpf.io.zarr;

import gpf.io.Codecs;
import gpf.io.Input;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Tells and opens stores. This class loads without the libraries that they need. */
public final class Stores {
    /** A store has one of these at its root. */
    private static final List<String> MARKS = Arrays.asList(Node.V3_FILE, Node.V2_GROUP, Node.V2_ARRAY);

    private Stores() {
    }

    public static boolean hasZarrName(Path path) {
        return String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT).endsWith(".zarr");
    }

    /** Whether it is a folder with Zarr's metadata. */
    public static boolean isStore(Path path) {
        return MARKS.stream().map(path::resolve).anyMatch(Files::isRegularFile);
    }

    public static boolean hasZippedName(Path path) {
        return String.valueOf(path.getFileName()).matches("(?si).*\\.(zarr\\.zip|ozx)");
    }

    /** Whether it is a zip file with Zarr's metadata. */
    public static boolean isZipped(Path file) throws IOException {
        try (Store zip = new ZipStore(file)) {
            return zip.list("").stream().anyMatch(MARKS::contains);
        }
    }

    /** Whether it is a folder that counts as one input, valid or not. */
    public static boolean isInput(Path path) {
        return Files.isDirectory(path) && (hasZarrName(path) || isStore(path));
    }

    /** Gives a result its name if a run was stopped while it replaced the one before. */
    public static void restore(Path result) throws IOException {
        new Swap(result).restore();
    }

    public static void requireLibraries() {
        try {
            Class.forName("com.google.gson.JsonParser");
        } catch (ClassNotFoundException absent) {
            throw Codecs.missing("OME-Zarr", "Gson", absent);
        }
    }

    /** A folder or a zip file. */
    public static Input open(Path store) throws IOException {
        requireLibraries();
        return new ZarrInput(Files.isDirectory(store) ? new FolderStore(store) : new ZipStore(store));
    }
}
