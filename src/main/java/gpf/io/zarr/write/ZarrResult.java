package gpf.io.zarr.write;

import gpf.Progress;
import gpf.image.Volume;
import gpf.io.IoConsumer;
import gpf.io.Json;
import gpf.io.ome.OmeImage;
import gpf.io.ome.OmeXml;
import gpf.io.store.Location;
import gpf.io.store.MetadataFiles;
import gpf.io.store.PendingStore;
import gpf.io.store.Store;
import gpf.io.zarr.array.Node;
import gpf.io.zarr.ngff.GroupContents;
import gpf.io.zarr.ngff.NgffOverrides;
import gpf.io.zarr.ngff.NgffReader;
import gpf.io.zarr.ngff.ZarrInput;
import gpf.support.Message;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A store that is being written. What a stopped run has done is kept for the next one with its fingerprint. */
public final class ZarrResult {
    public final StoreWriter store;

    private ZarrResult(PendingStore draft, String version) {
        store = new StoreWriter(draft.files(), version, draft.isResumed());
    }

    /**
     * A result that appeared meanwhile is a FileAlreadyExistsException, unless it is to be replaced.
     *
     * @param version of NGFF
     * @param fingerprint stands for the input and all parameters
     */
    public static void write(Location target, boolean replace, String version, String fingerprint,
            IoConsumer<ZarrResult> content) throws IOException {
        try (PendingStore draft = target.draft(replace, fingerprint)) {
            try {
                content.accept(new ZarrResult(draft, version));
                draft.commit();
            } catch (CancellationException cancelled) {
                draft.keepForResuming();
                throw cancelled;
            } catch (IOException | RuntimeException e) {
                draft.requireOwned();
                throw e;
            }
        }
    }

    /**
     * Writes all of a collection but its images. Returns notes.
     *
     * @param model an image as it was filtered, which labels that belong to none follow; null if they need not
     */
    public List<Message> addGroups(ZarrInput input, Volume model, Progress progress) throws IOException {
        NgffOverrides overrides = model == null ? null : new NgffOverrides(model.layout(), model.metadata());
        boolean moved = overrides != null && (overrides.renames() || overrides.rescales());
        LabelsAndTables extras = new LabelsAndTables(store, overrides, progress);
        Set<String> written = input.contents.completeGroups(input.root.store);
        for (Node group : input.contents.groups.values()) {
            List<String> rest = GroupContents.of(group).stream().filter(name -> !written.contains(group.keyOf(name)))
                    .collect(Collectors.toList());
            extras.carry(group, rest, name -> input.contents.plain.contains(group.key), group.key);
            if (model != null && rest.contains(GroupContents.LABELS)) {
                extras.notes.add("The labels beside the images follow the axes"
                        + (overrides.cuts() ? ", the region" : "") + " and the voxel size of the first image.");
            }
            if ((moved || !store.hasSystems()) && group.attributes.remove("scene") != null) {
                extras.notes.add("The scene, which places the images, was left out, because " + (moved
                        ? "their axes or voxel size changed." : "NGFF " + store.version + " cannot hold it."));
            }
            store.writeNgffGroup(group.key, group.attributes);
        }
        return extras.notes.all();
    }

    /**
     * For when the images have another type, axes, scale or region than the OME-XML that was copied says.
     *
     * @param reading applies the user's options to an image of the input
     */
    public void restateXml(ZarrInput input, UnaryOperator<Volume> reading) throws IOException {
        try (Store written = store.files.open()) {
            for (String key : input.isCollection() ? input.contents.groups.keySet() : Collections.singleton("")) {
                String file = Store.join(key, MetadataFiles.OME + "/" + MetadataFiles.OME_XML);
                byte[] copied = written.readAll(file, Integer.MAX_VALUE);
                if (copied != null) {
                    OmeXml xml = new OmeXml(copied);
                    restate(xml.images(), new Node(written, key), input, reading);
                    store.write(file, Collections.singletonList(xml.bytes()));
                }
            }
        }
    }

    private static void restate(List<OmeImage> described, Node group, ZarrInput input, UnaryOperator<Volume> reading)
            throws IOException {
        List<String> keys = Json.list(group.child(MetadataFiles.OME).attributes, "series").stream()
                .map(path -> group.keyOf(Node.plain(Json.text(path)))).collect(Collectors.toList());
        if (keys.isEmpty()) {
            input.contents.images.keySet().stream()
                    .filter(image -> group.key.isEmpty() || image.startsWith(group.key + "/")).forEach(keys::add);
        }
        Map<String, Integer> series = IntStream.range(0, input.seriesCount()).boxed()
                .collect(Collectors.toMap(input::keyOf, index -> index));
        for (int i = 0; i < Math.min(described.size(), keys.size()); i++) {
            if (series.containsKey(keys.get(i))) {
                Volume image = new NgffReader(new Node(group.store, keys.get(i)), NgffReader.Role.IMAGE).toFilter();
                image.metadata().cutout = reading.apply(input.series(series.get(keys.get(i)))).metadata().cutout;
                described.get(i).restate(image.layout(), image.metadata());
            }
        }
    }
}
