package gpf.io.zarr.ngff;

import gpf.Progress;
import gpf.io.IoLoops;
import gpf.io.zarr.array.ChunkFiles;
import gpf.io.zarr.array.ZarrArray;
import gpf.support.Message;
import gpf.support.Numbers;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * The files that the first resolution of an image lacks. Writers leave blank chunks out, and so does a copy that
 * stopped. Only a lower resolution can tell the two apart.
 */
public final class MissingChunks {
    private final NgffImage image;
    private final ZarrArray top;
    private final ChunkFiles files;
    private final Progress progress;

    /** The image is as it was read. */
    public MissingChunks(NgffImage image, Progress progress) {
        this.image = image;
        this.progress = progress;
        top = image.arrays.get(0);
        files = top.chunks.files;
    }

    /** Looks at the files that will be read, by their indices. Returns notes. */
    List<Message> inImage(List<int[]> wanted) throws IOException {
        BitSet missing = files.missingAmong(wanted, progress);
        // For a region, a server is not asked for all the rest.
        boolean regionOnly = image.isRemote() && !files.areAll(wanted);
        boolean none = missing.cardinality() == wanted.size();
        boolean blank = none && !regionOnly && !files.anyExists();
        if (blank) {
            image.requireMayBeBlank.run();
        } else if (none && regionOnly) {
            files.requireNoStrayAmong(wanted);
        }
        requireNoneLost(wanted, missing);
        return blank ? Collections.singletonList(Message.note("The image has no chunks, so it is blank."))
                : notes(image.arrays.size() == 1 ? Message.warning() : Message.EMPTY, wanted, missing);
    }

    /** The same for labels, which are often sparse. */
    public List<Message> inLabels(List<int[]> wanted) throws IOException {
        BitSet missing = files.missingAmong(wanted, progress);
        requireNoneLost(wanted, missing);
        return notes(Message.note("In ", image.node.key, ", "), wanted, missing);
    }

    private String count(List<int[]> wanted, BitSet missing) {
        return missing.cardinality() + " of " + (files.areAll(wanted) ? "the " : "the region's ") + wanted.size()
                + (Arrays.equals(top.chunks.file, top.chunks.chunk) ? " chunks " : " shards of chunks ")
                + (missing.cardinality() == 1 ? "is" : "are") + " missing";
    }

    private List<Message> notes(Message start, List<int[]> wanted, BitSet missing) {
        return missing.isEmpty() ? Collections.emptyList() : Collections.singletonList(Message.note(start,
                count(wanted, missing), ", so the value there is ",
                Double.isFinite(top.fillValue) ? Numbers.format(top.fillValue) : top.fillValue,
                ". Blank chunks are often left out. If the store is a copy, check that it is whole."));
    }

    /** Each resolution is looked at, because the next one may have lost the same place. */
    private void requireNoneLost(List<int[]> wanted, BitSet missing) throws IOException {
        int[] gaps = missing.stream().toArray();
        for (int resolution = 1; resolution < image.arrays.size() && gaps.length > 0; resolution++) {
            LowerResolution below = new LowerResolution(image, resolution, progress);
            IoLoops.forEach(gaps.length, image.node.store.filesAtOnce(), index -> {
                progress.check();
                int[] file = wanted.get(gaps[index]);
                if (below.showsData(file)) {
                    throw new IOException("the store is incomplete: " + count(wanted, missing) + ", and the level "
                            + below.array.chunks.node.key + " shows data in the place of "
                            + top.chunks.node.keyOf(files.nameOf(file)) + ". Copy it again");
                }
            });
        }
    }
}
