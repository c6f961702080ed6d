package gpf.io.zarr;

import gpf.io.ome.OmeImage;
import gpf.io.ome.OmeXml;
import gpf.tiles.Progress;
import gpf.volume.Volume;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;

/** A store that is being written. What a stopped run has done is kept for the next one with its fingerprint. */
public final class ZarrResult {
    private static final String XML = "METADATA.ome.xml";

    public final ImageWriter images;
    private final StoreWriter writer;

    public interface Content {
        void writeTo(ZarrResult result) throws IOException;
    }

    private ZarrResult(AtomicStore store, String version) {
        writer = new StoreWriter(store.folder, store.scratch, version);
        images = new ImageWriter(writer, store.resumed);
    }

    /**
     * A result that appeared meanwhile is a FileAlreadyExistsException, unless it is to be replaced.
     *
     * @param version of NGFF
     * @param fingerprint stands for the input and all parameters
     */
    public static void write(Path target, boolean replace, String version, String fingerprint, Content content)
            throws IOException {
        try (AtomicStore store = new AtomicStore(new Swap(target), replace, fingerprint)) {
            try {
                content.writeTo(new ZarrResult(store, version));
                store.commit();
            } catch (CancellationException cancelled) {
                store.keepForResuming();
                throw cancelled;
            } catch (IOException | RuntimeException e) {
                store.requireFolder();
                throw e;
            }
        }
    }

    /**
     * Writes all of a collection but its images. Returns notes.
     *
     * @param model an image as it was filtered, which labels that belong to none follow; null if they need not
     */
    public Set<String> addGroups(ZarrInput input, Volume model, Progress progress) throws IOException {
        Extras extras = new Extras(writer, model == null ? null : new Revision(model.layout(), model.metadata()),
                progress);
        Set<String> written = input.contents.completeGroups(input.root.store);
        for (Node group : input.contents.groups.values()) {
            List<String> rest = group.contents().stream().filter(name -> !written.contains(group.keyOf(name)))
                    .collect(Collectors.toList());
            extras.carry(group, rest, name -> input.contents.plain.contains(group.key), group.key);
            if (model != null && rest.contains(Extras.LABELS)) {
                extras.notes.add("The labels beside the images follow the axes and the voxel size of the first image.");
            }
            if ((model != null || !writer.hasSystems()) && group.attributes.remove("scene") != null) {
                extras.notes.add("The scene, which places the images, was left out, because " + (model != null
                        ? "their axes or voxel size changed." : "NGFF " + writer.version + " cannot hold it."));
            }
            writer.writeNgffGroup(group.key, group.attributes);
        }
        return extras.notes;
    }

    /** For when the images have another type, axes or scale than the OME-XML that was copied says. */
    public void restateXml(ZarrInput input) throws IOException {
        for (String key : input.isCollection() ? input.contents.groups.keySet() : Collections.singleton("")) {
            String file = Store.join(key, Extras.OME + "/" + XML);
            if (!writer.has(file)) {
                continue;
            }
            Node group = writer.node(key);
            OmeXml xml = new OmeXml(new String(group.store.read(file, 0, (int) group.store.size(file)),
                    StandardCharsets.UTF_8));
            List<OmeImage> described = xml.images();
            List<String> keys = Json.list(group.child(Extras.OME).attributes, "series").stream()
                    .map(path -> group.keyOf(Node.plain(Json.text(path)))).collect(Collectors.toList());
            if (keys.isEmpty()) {
                input.contents.images.keySet().stream().filter(image -> key.isEmpty() || image.startsWith(key + "/"))
                        .forEach(keys::add);
            }
            for (int i = 0; i < Math.min(described.size(), keys.size()); i++) {
                if (input.contents.images.containsKey(keys.get(i))) {
                    Volume image = new NgffReader(writer.node(keys.get(i)), NgffReader.Role.IMAGE).toFilter();
                    described.get(i).restate(image.layout(), image.metadata());
                }
            }
            writer.write(file, Collections.singletonList(xml.bytes()));
        }
    }
}
