package gpf.io.zarr.ngff;

import gpf.io.Input;
import gpf.io.store.FolderStore;
import gpf.io.store.Location;
import gpf.io.store.MetadataFiles;
import gpf.io.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Tells and opens stores. */
public final class Stores {
    private Stores() {
    }

    public static boolean hasZarrName(Location location) {
        return location.name().toLowerCase(Locale.ROOT).endsWith(".zarr");
    }

    public static boolean hasZippedName(Location location) {
        return location.name().matches("(?si).*\\.(zarr\\.zip|ozx)");
    }

    /** Whether it is a zip file with Zarr's metadata. */
    public static boolean isZipped(Path file) throws IOException {
        try (Store zip = Location.of(file).open()) {
            return zip.list("").stream().anyMatch(MetadataFiles.MARKS::contains);
        }
    }

    /** Whether it is a folder that counts as one input, valid or not. */
    public static boolean isInput(Path path) {
        return Files.isDirectory(path) && (hasZarrName(Location.of(path)) || FolderStore.isStore(path));
    }

    public static Input open(Location store) throws IOException {
        return new ZarrInput(store.open());
    }
}
