package gpf.io.zarr.array;

import com.google.gson.JsonObject;
import gpf.Progress;
import gpf.io.IoLoops;
import gpf.io.Json;
import gpf.io.Lists;
import gpf.io.store.TransferException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The files of an array: their names, and which of them are there. Axes are its own. For any number of threads. */
public final class ChunkFiles {
    private static final int CHECKS_PER_TRANSFER = 4;

    public final int[] shape;
    /** What one file holds. */
    public final int[] size;
    private final Node node;
    private final String prefix;
    /** Null while it is not known. Before NGFF 0.4, nested folders went without saying. */
    private volatile String separator;
    private final boolean stated;

    public ChunkFiles(Node node) throws IOException {
        this.node = node;
        JsonObject json = node.array;
        int rank = Json.list(json, "shape").size();
        String encoding = Json.name(json, "chunk_key_encoding");
        if (node.v3 && !Json.name(json, "chunk_grid").equals("regular")) {
            throw new IOException("the chunk grid \"" + Json.name(json, "chunk_grid") + "\" is not read");
        } else if (!encoding.matches("|default|v2")) {
            throw new IOException("the chunk key encoding \"" + encoding + "\" is not read");
        }
        shape = Chunks.sizes(rank, Json.numbers(json, "shape"), 0);
        size = Chunks.sizes(rank, node.v3 ? Json.numbers(json, "chunk_grid", "configuration", "chunk_shape")
                : Json.numbers(json, "chunks"), 1);
        prefix = node.v3 && !encoding.equals("v2") ? "c" : "";
        String given = node.v3 ? Json.text(json, "chunk_key_encoding", "configuration", "separator")
                : Json.text(json, "dimension_separator");
        stated = !given.isEmpty() || node.v3 || shape.length < 2;
        separator = given.equals("/") || given.isEmpty() && !prefix.isEmpty() ? "/" : stated ? "." : null;
        if (!stated && !node.store.isRemote()) {
            Optional<String> first = node.listed().filter(name -> name.matches("[\\d.]+")).findFirst();
            separator = first.isPresent() && node.store.isFolder(node.keyOf(first.get())) ? "/" : ".";
        }
    }

    /** A server is asked only for the files that are wanted, because a sparse array has few of the others. */
    private void findSeparatorAmong(List<int[]> files) throws IOException {
        String found = separator == null ? search(files, ".", "/") : null;
        if (found != null) {
            separator = found.contains("/") ? "/" : ".";
        }
    }

    /** False if a reader who goes by the metadata would find none. */
    public boolean areNamedAsStated() throws IOException {
        findSeparatorAmong(grid());
        return stated || !"/".equals(separator);
    }

    /** Of the file at these indices, from the array's folder on. */
    public String nameOf(int[] indices) {
        return nameOf(indices, Objects.toString(separator, "."));
    }

    private String nameOf(int[] indices, String between) {
        String joined = Arrays.stream(indices).mapToObj(String::valueOf).collect(Collectors.joining(between));
        return joined.isEmpty() ? (prefix.isEmpty() ? "0" : prefix) : prefix.isEmpty() ? joined
                : prefix + between + joined;
    }

    /** Of the files at these indices, from the store's root on. */
    public List<String> keysOf(List<int[]> files) throws IOException {
        findSeparatorAmong(files);
        String between = Objects.toString(separator, ".");
        return Lists.computed(files.size(), index -> node.keyOf(nameOf(files.get(index), between)));
    }

    /** Null unless the metadata gives such a name. */
    private int[] indicesOf(String name) {
        String[] parts = name.split(separator == null ? "[./]" : Pattern.quote(separator), -1);
        int skipped = prefix.isEmpty() && shape.length > 0 ? 0 : 1;
        boolean fits = parts.length == skipped + shape.length && (prefix.isEmpty() || parts[0].equals(prefix))
                && Arrays.stream(parts).skip(prefix.length()).allMatch(part -> part.matches("\\d{1,9}"));
        return fits ? Arrays.stream(parts).skip(skipped).mapToInt(Integer::parseInt).toArray() : null;
    }

    /** The indices of the files that may hold the elements from a corner up to, but without, an end. */
    public List<int[]> within(int[] corner, int[] end) throws IOException {
        int[] along = IntStream.range(0, size.length)
                .map(d -> end[d] == 0 ? 0 : (end[d] - 1) / size[d] - corner[d] / size[d] + 1).toArray();
        if (Chunks.count(along) > Integer.MAX_VALUE / 2) {
            throw new IOException("the array " + node.key + " has too many files to ask for. Take a region of it");
        }
        return Lists.computed((int) Chunks.count(along), index -> {
            int[] indices = new int[along.length];
            for (int d = along.length - 1, rest = index; d >= 0; rest /= along[d], d--) {
                indices[d] = corner[d] / size[d] + rest % along[d];
            }
            return indices;
        });
    }

    /** The indices of all the files that it may have. */
    public List<int[]> grid() throws IOException {
        return within(new int[size.length], shape);
    }

    /** The indices of its files; without listings, of all that it may have. */
    public List<int[]> all() throws IOException {
        List<int[]> all = !node.store.lists() ? grid() : node.store.filesIn(node.key).stream().map(this::indicesOf)
                .filter(Objects::nonNull).collect(Collectors.toList());
        findSeparatorAmong(all);
        return all;
    }

    public boolean areAll(List<int[]> files) {
        return files.size() == Chunks.count(IntStream.range(0, size.length)
                .map(d -> (shape[d] + size[d] - 1) / size[d]).toArray());
    }

    /** Which of them are missing. One that is refused is not known to be; reading it will fail. */
    public BitSet missingAmong(List<int[]> files, Progress progress) throws IOException {
        List<String> keys = keysOf(files);
        BitSet missing = new BitSet();
        IoLoops.forEach(keys.size(), CHECKS_PER_TRANSFER * node.store.atOnce(), index -> {
            progress.check();
            try {
                if (!node.store.has(keys.get(index))) {
                    synchronized (missing) {
                        missing.set(index);
                    }
                }
            } catch (TransferException e) {
                if (!e.mayBeMissing()) {
                    throw e;
                }
            }
        });
        return missing;
    }

    /** False if none was written. */
    public boolean anyExists() throws IOException {
        if (node.store.lists()) {
            return listsAny();
        } else if (search(grid(), separator == null ? new String[] {".", "/"} : new String[] {separator}) != null) {
            return true;
        }
        requireNoStrayAmong(grid());
        return false;
    }

    /** Files under other names, as with a wrong separator, must not pass for missing ones. */
    public void requireNoStrayAmong(List<int[]> missing) throws IOException {
        requireNoStray(separator == null ? null : search(missing, separator.equals("/") ? "." : "/"));
    }

    private void requireNoStray(String name) throws IOException {
        if (name != null) {
            throw new IOException("the array " + node.key + " has no chunk under the names that its metadata gives, "
                    + "but files such as " + name);
        }
    }

    private boolean listsAny() throws IOException {
        String stray = null;
        Deque<String> left = node.listed().collect(Collectors.toCollection(ArrayDeque::new));
        while (!left.isEmpty()) {
            String name = left.pop();
            if (node.store.isFolder(node.keyOf(name))) {
                node.store.list(node.keyOf(name)).forEach(inside -> left.push(name + "/" + inside));
            } else if (indicesOf(name) != null) {
                return true;
            } else {
                stray = stray == null ? name : stray;
            }
        }
        requireNoStray(stray);
        return false;
    }

    private String search(List<int[]> files, String... separators) throws IOException {
        return new ChunkSearch(node).find(files, indices -> Arrays.stream(separators)
                .map(between -> nameOf(indices, between)));
    }
}
