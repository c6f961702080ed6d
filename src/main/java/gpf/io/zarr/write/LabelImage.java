package gpf.io.zarr.write;

import gpf.Progress;
import gpf.image.Cells;
import gpf.image.Channel;
import gpf.image.Volume;
import gpf.io.IoLoops;
import gpf.io.Json;
import gpf.io.store.Store;
import gpf.io.zarr.array.Node;
import gpf.io.zarr.ngff.MissingChunks;
import gpf.io.zarr.ngff.NgffImage;
import gpf.io.zarr.ngff.NgffOverrides;
import gpf.io.zarr.ngff.NgffReader;
import gpf.io.zarr.ngff.Resolution;
import gpf.support.Message;
import gpf.support.Notes;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Carries a label image into a result, with the same numbers, and with the axes, scale and resolutions of its image.
 */
final class LabelImage {
    private final NgffReader reader;
    private final NgffImage labels;
    private final NgffOverrides overrides;

    /** The revision is null for labels that belong to no image. */
    LabelImage(Node node, NgffOverrides overrides) throws IOException {
        this.overrides = overrides;
        reader = NgffReader.ofLabels(node, overrides == null ? null : overrides.image);
        labels = reader.image;
        if (overrides != null && overrides.cuts() && !(overrides.canCut(labels) && overrides.canFollow(labels))) {
            throw new IOException("it does not cover the image, so the region cannot be found in it");
        } else if (overrides != null && !overrides.canFollow(labels)) {
            throw new IOException("its planes are not the image's, so it cannot follow the new axes");
        }
    }

    private int resolutionCount() {
        return labels.resolutions.size();
    }

    /** What stands beside its resolutions. */
    List<String> neighbours() {
        return labels.neighbours;
    }

    /** Before NGFF 0.4, metadata was less, and nested folders went without saying. Today's readers find zeros there. */
    private boolean isCurrent() throws IOException {
        return labels.statesScale() && !Json.text(labels.source, "version").matches("0\\.[123]")
                && labels.arrays.get(0).chunks.files.areNamedAsStated();
    }

    /** Returns notes. */
    List<Message> write(StoreWriter result, String key, Progress progress) throws IOException {
        Notes notes = new Notes();
        notes.addAll(new MissingChunks(labels, progress).inLabels(overrides == null
                ? labels.arrays.get(0).chunks.files.grid() : overrides.filesOf(labels)));
        Node node = labels.node;
        List<Resolution> model = overrides == null ? labels.resolutions : overrides.image.resolutions;
        boolean reshaped = overrides != null && (overrides.renames() || overrides.cuts());
        boolean sameChunks = node.v3 == result.isV3() && !reshaped && isCurrent();
        if (sameChunks && resolutionCount() >= model.size() && !(overrides != null && overrides.rescales())
                && labels.system.isEmpty() != result.hasSystems()) {
            FileCopies.copy(node.store, node.key, result, key);
            labels.neighbours.clear();
            return notes.all();
        }
        Volume first = overrides == null ? reader.volume(0) : overrides.follow(labels, reader.volume(0));
        int given = reshaped ? 1 : resolutionCount();
        labels.resolutions.subList(given, resolutionCount()).clear();
        for (int index = 0; index < Math.max(given, model.size()); index++) {
            if (index >= given) {
                labels.resolutions.add(below(model.get(index - 1), model.get(index)));
            }
            Resolution resolution = labels.resolutions.get(index);
            ResolutionWriter writer = new ResolutionWriter(result, Store.join(key, resolution.path), labels.order(),
                    resolution.size, labels.arrays.get(0).type, labels.arrays.get(0).typeName);
            if (index < given && sameChunks && labels.order().equals(labels.storedOrder)) {
                FileCopies.copy(node.store, node.keyOf(resolution.path), result, writer.key);
                continue;
            } else if (index < given) {
                transfer(index == 0 ? first : reader.volume(index), writer, progress);
            } else {
                Resolution above = labels.resolutions.get(index - 1);
                Pyramid pyramid = new Pyramid(Store.join(key, above.path), above, resolution, writer, true);
                pyramid.run(0, pyramid.steps(), progress);
            }
            writer.describe(labels.axes);
        }
        notes.addAll(result.fit(labels));
        result.writeNgffGroup(key, labels.describe("nearest", result.hasSystems()));
        return notes.all();
    }

    /** The next resolution, under the first number that is free. */
    private Resolution below(Resolution modelAbove, Resolution model) {
        Resolution resolution = labels.resolutions.get(resolutionCount() - 1).shrunkLike(modelAbove, model);
        resolution.path = IntStream.iterate(resolutionCount(), number -> number + 1).mapToObj(String::valueOf)
                .filter(path -> !labels.neighbours.contains(path)
                && labels.resolutions.stream().noneMatch(other -> other.path.split("/")[0].equals(path))).findFirst()
                .get();
        return resolution;
    }

    private static void transfer(Volume source, ResolutionWriter writer, Progress progress) throws IOException {
        if (source.layout().type != writer.type) {
            throw new IOException("the levels of " + writer.key + " differ in their types");
        }
        Cells blocks = writer.blocks(writer.shard);
        IoLoops.forEach(blocks.count() * writer.channels, 2, step -> {
            int channel = (int) (step / blocks.count());
            progress.check();
            if (!writer.isDone(channel, blocks.get(step % blocks.count()))) {
                writer.write(channel, blocks.get(step % blocks.count()), Channel.raw(source, channel)::read);
            }
        });
    }
}
