package gpf.io.zarr.write;

import gpf.Progress;
import gpf.image.Layout;
import gpf.image.Metadata;
import gpf.image.Volume;
import gpf.io.IoConsumer;
import gpf.io.store.MetadataFiles;
import gpf.io.store.Store;
import gpf.io.zarr.array.Node;
import gpf.io.zarr.array.ZarrArray;
import gpf.io.zarr.ngff.NgffImage;
import gpf.io.zarr.ngff.NgffMetadata;
import gpf.io.zarr.ngff.NgffOverrides;
import gpf.io.zarr.ngff.Resolution;
import gpf.io.zarr.ngff.ZarrVolume;
import gpf.support.Notes;
import gpf.support.PixelType;
import gpf.support.Term;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/**
 * Writes one image into an unfinished store, with its resolutions, labels and tables. The pixels are the caller's job.
 */
public final class ImageWriter {
    private static final long CHEAP_PLANE = 1 << 22;

    /** On what was taken along, and what was not. */
    public final Notes notes = new Notes();
    private final StoreWriter store;
    private final String key;
    private final PixelType type;
    private final NgffImage image;

    /** Takes labels and tables along at once, so that a fault in them does not waste the work on the image. */
    public ImageWriter(StoreWriter store, String key, Layout layout, Metadata metadata, Progress progress)
            throws IOException {
        this.store = store;
        this.key = key;
        type = layout.type;
        NgffOverrides overrides = new NgffOverrides(layout, metadata);
        image = overrides.image;
        image.completeResolutions(image.node == null || overrides.cuts() ? 1
                : LabelsAndTables.resolutionsOfLabels(image.node));
        if (store.resumed) {
            notes.add("An unfinished run was resumed.");
        }
        if (image.node != null) {
            carryExtras(overrides, progress);
        }
        if (metadata.orientation != 1) {
            notes.add("OME-Zarr cannot hold the orientation.");
        } else if (metadata.calibration.calibrated()) {
            notes.add("OME-Zarr cannot hold the calibration function; ", Term.of("output_type", "float"),
                    " stores calibrated values.");
        }
    }

    private void carryExtras(NgffOverrides overrides, Progress progress) throws IOException {
        LabelsAndTables extras = new LabelsAndTables(store, overrides, progress);
        extras.notes.addAll(store.fit(image));
        // A transformation may keep its matrix or its field in a folder of the image.
        String links = image.links.toString();
        extras.carry(image.node, image.neighbours, name -> !name.matches("\\d+")
                && links.matches("(?s).*\"path\":\"" + Pattern.quote(name) + "[/\"].*"), key);
        if (key.isEmpty() && image.shared.stream().anyMatch(name -> !name.equals(MetadataFiles.OME))) {
            extras.notes.add("What the store holds for all its images was left out: " + String.join(", ", image.shared)
                    + ".");
        }
        extras.notes.addAll(overrides.notes);
        notes.addAll(extras.notes.all());
    }

    /** Has the first resolution filled, and then each lower one made. */
    public void writeResolutions(IoConsumer<ResolutionWriter> first, IoConsumer<Pyramid> lower) throws IOException {
        for (int index = 0; index < image.resolutions.size(); index++) {
            Resolution resolution = image.resolutions.get(index);
            resolution.path = String.valueOf(index);
            ResolutionWriter writer = new ResolutionWriter(store, Store.join(key, resolution.path), image.order(),
                    resolution.size, type, type.name().toLowerCase(Locale.ROOT));
            if (index == 0) {
                first.accept(writer);
            } else {
                Resolution above = image.resolutions.get(index - 1);
                lower.accept(new Pyramid(Store.join(key, above.path), above, resolution, writer, false));
            }
            writer.describe(image.axes);
        }
    }

    /** Shows what was written: the first resolution, and the smallest that has a side longer than this. */
    public void readBack(int side, BiConsumer<Volume, Volume> viewer) throws IOException {
        try (Store written = store.files.open()) {
            Resolution small = smallestBeyond(side);
            Volume result = volume(written, image.resolutions.get(0));
            viewer.accept(result, small == image.resolutions.get(0) ? result : volume(written, small));
        }
    }

    /** A resolution that also joins planes is taken only where the one above it is dear to read. */
    private Resolution smallestBeyond(int side) {
        Resolution taken = image.resolutions.get(0);
        for (Resolution next : image.resolutions) {
            boolean samePlanes = next.size[2] == taken.size[2] && next.size[3] == taken.size[3];
            if (Math.max(next.size[0], next.size[1]) <= side
                    || !samePlanes && taken.size[0] * taken.size[1] <= CHEAP_PLANE) {
                break;
            }
            taken = next;
        }
        return taken;
    }

    private Volume volume(Store written, Resolution resolution) throws IOException {
        return new ZarrVolume(new ZarrArray(new Node(written, Store.join(key, resolution.path))), image.order(), null,
                true);
    }

    /** Writes the image's group. A note that this returns is about the server, so the result does not record it. */
    public Optional<String> finish(Metadata metadata) throws IOException {
        store.writeNgffGroup(key, NgffMetadata.attributes(image, metadata, store.hasSystems()));
        return image.node == null || !LabelsAndTables.mayHideLabels(image.node) ? Optional.empty()
                : Optional.of("No labels were "
                + "taken along. If there are any, the server refuses them, as it does all files that it lacks.");
    }
}
