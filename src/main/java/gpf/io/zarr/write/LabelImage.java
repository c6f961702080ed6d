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

/** Carries a label image into a result, with the same numbers, and with the axes, scale and levels of its image. */
final class LabelImage {
    private final NgffReader reader;
    private final NgffImage labels;
    private final NgffOverrides revision;

    /** The revision is null for labels that belong to no image. */
    LabelImage(Node node, NgffOverrides revision) throws IOException {
        this.revision = revision;
        reader = NgffReader.ofLabels(node, revision == null ? null : revision.image);
        labels = reader.image;
        if (revision != null && revision.cuts() && !(revision.canCut(labels) && revision.canFollow(labels))) {
            throw new IOException("it does not cover the image, so the region cannot be found in it");
        } else if (revision != null && !revision.canFollow(labels)) {
            throw new IOException("its planes are not the image's, so it cannot follow the new axes");
        }
    }

    private int levelCount() {
        return labels.levels.size();
    }

    /** What stands beside its levels. */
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
        notes.addAll(new MissingChunks(labels, progress).inLabels(revision == null
                ? labels.arrays.get(0).chunks.files.grid() : revision.filesOf(labels)));
        Node node = labels.node;
        List<Resolution> model = revision == null ? labels.levels : revision.image.levels;
        boolean reshaped = revision != null && (revision.renames() || revision.cuts());
        boolean sameChunks = node.v3 == result.isV3() && !reshaped && isCurrent();
        if (sameChunks && levelCount() >= model.size() && !(revision != null && revision.rescales())
                && labels.system.isEmpty() != result.hasSystems()) {
            FileCopies.copy(node.store, node.key, result, key);
            labels.neighbours.clear();
            return notes.all();
        }
        Volume first = revision == null ? reader.volume(0) : revision.follow(labels, reader.volume(0));
        int given = reshaped ? 1 : levelCount();
        labels.levels.subList(given, levelCount()).clear();
        for (int index = 0; index < Math.max(given, model.size()); index++) {
            if (index >= given) {
                labels.levels.add(below(model.get(index - 1), model.get(index)));
            }
            Resolution level = labels.levels.get(index);
            ResolutionWriter writer = new ResolutionWriter(result, Store.join(key, level.path), labels.order(),
                    level.size, labels.arrays.get(0).type, labels.arrays.get(0).typeName);
            if (index < given && sameChunks && labels.order().equals(labels.storedOrder)) {
                FileCopies.copy(node.store, node.keyOf(level.path), result, writer.key);
                continue;
            } else if (index < given) {
                transfer(index == 0 ? first : reader.volume(index), writer, progress);
            } else {
                Resolution above = labels.levels.get(index - 1);
                Pyramid pyramid = new Pyramid(Store.join(key, above.path), above, level, writer, true);
                pyramid.run(0, pyramid.steps(), progress);
            }
            writer.describe(labels.axes);
        }
        notes.addAll(result.fit(labels));
        result.writeNgffGroup(key, labels.describe("nearest", result.hasSystems()));
        return notes.all();
    }

    /** The next level, under the first number that is free. */
    private Resolution below(Resolution modelAbove, Resolution model) {
        Resolution level = labels.levels.get(levelCount() - 1).shrunkLike(modelAbove, model);
        level.path = IntStream.iterate(levelCount(), number -> number + 1).mapToObj(String::valueOf)
                .filter(path -> !labels.neighbours.contains(path)
                && labels.levels.stream().noneMatch(other -> other.path.split("/")[0].equals(path))).findFirst().get();
        return level;
    }

    private static void transfer(Volume source, ResolutionWriter writer, Progress progress) throws IOException {
        if (source.layout().type != writer.type) {
            throw new IOException("the levels of " + writer.key + " differ in their types");
        }
        Cells boxes = writer.boxes(writer.shard);
        IoLoops.forEach(boxes.count() * writer.channels, 2, step -> {
            int channel = (int) (step / boxes.count());
            progress.check();
            if (!writer.isDone(channel, boxes.get(step % boxes.count()))) {
                writer.write(channel, boxes.get(step % boxes.count()), Channel.raw(source, channel)::read);
            }
        });
    }
}
