package gpf.io.zarr.write;

import gpf.io.IoLoops;
import gpf.io.Lists;
import gpf.io.store.MetadataFiles;
import gpf.io.store.Store;
import gpf.io.store.TooLongException;
import gpf.io.zarr.array.ChunkFiles;
import gpf.io.zarr.array.Node;
import gpf.io.zarr.array.NodeFiles;
import gpf.io.zarr.ngff.GroupContents;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Copies a file, or a folder with all that is in it, byte for byte. What links lead to is copied in their place. */
final class FileCopies {
    private static final int MOST_AT_ONE_GO = 1 << 20;

    private FileCopies() {
    }

    /** Metadata comes last, so that no array opens with a part of its chunks. */
    static void copy(Store source, String from, StoreWriter result, String to) throws IOException {
        if (!Node.isFolder(source, from)) {
            copyFile(source, from, result, to);
        } else if (source.lists()) {
            Map<Boolean, List<String>> byKind = source.filesIn(from).stream()
                    .collect(Collectors.partitioningBy(MetadataFiles::isOne));
            copyFiles(source, from, byKind.get(false), result, to);
            copyFiles(source, from, byKind.get(true), result, to);
        } else {
            copyImplied(new Node(source, from), result, to);
            copyMetadata(source, from, result, to);
        }
    }

    private static void copyImplied(Node node, StoreWriter result, String to) throws IOException {
        if (node.array != null) {
            ChunkFiles files = new ChunkFiles(node);
            List<int[]> all = files.all();
            copyFiles(node.store, node.key, Lists.computed(all.size(), index -> files.nameOf(all.get(index))), result,
                    to);
        } else {
            List<String> names = GroupContents.all(node);
            IoLoops.forEach(names.size(), index -> copy(node.store, node.keyOf(names.get(index)), result,
                    Store.join(to, names.get(index))));
        }
    }

    private static void copyFiles(Store source, String from, List<String> paths, StoreWriter result, String to)
            throws IOException {
        IoLoops.forEach(paths.size(), source.filesAtOnce(), index -> copyFile(source, Store.join(from,
                paths.get(index)), result, Store.join(to, paths.get(index))));
    }

    static void copyMetadata(Store source, String from, StoreWriter result, String to) throws IOException {
        List<String> names = source.lists() ? source.list(from) : MetadataFiles.ALL;
        for (String name : MetadataFiles.ALL) {
            if (names.contains(name) && NodeFiles.seemsToExist(source, Store.join(from, name))) {
                copyFile(source, Store.join(from, name), result, Store.join(to, name));
            }
        }
    }

    /** Without listings, a file is only one that might be there. */
    private static void copyFile(Store source, String from, StoreWriter result, String to) throws IOException {
        byte[] small;
        try {
            small = source.readAll(from, MOST_AT_ONE_GO);
        } catch (TooLongException large) {
            stream(source, from, result, to);
            return;
        }
        if (small != null) {
            result.write(to, Collections.singletonList(small));
        } else if (source.lists()) {
            throw new IOException(from + " is listed, but was not found");
        }
    }

    private static void stream(Store source, String from, StoreWriter result, String to) throws IOException {
        long size = source.size(from);
        try (InputStream stream = source.open(from, 0)) {
            result.files.write(to, file -> {
                if (file.transferFrom(Channels.newChannel(stream), 0, size) < size) {
                    throw new IOException(from + " is truncated");
                }
            });
        }
    }
}
