package gpf.io.zarr.array;

import gpf.io.IoLoops;
import gpf.io.store.TransferException;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks for any of some files of an array that is far away. It asks all over them, because corners are often blank. */
final class ChunkSearch {
    private static final double GOLDEN = 0.618;
    /** So many files of a server that refuses those that it lacks are tried, before the refusal counts. */
    private static final int MOST_REFUSED = 256;

    private final Node array;
    private final Queue<TransferException> refusals = new ConcurrentLinkedQueue<>();

    ChunkSearch(Node array) {
        this.array = array;
    }

    /** The first name that is there, of those that the files may have by their indices; null if none is. */
    String find(List<int[]> files, Function<int[], Stream<String>> namesOf) throws IOException {
        int count = files.size();
        long stride = (long) (GOLDEN * count) + 1;
        while (!BigInteger.valueOf(stride).gcd(BigInteger.valueOf(count)).equals(BigInteger.ONE)) {
            stride++;
        }
        List<String> names = new ArrayList<>();
        for (long tried = 0; tried < count && refusals.size() < MOST_REFUSED; tried++) {
            namesOf.apply(files.get((int) (stride * tried % count))).forEach(names::add);
            if (tried == 0 || names.size() >= array.store.atOnce() || tried + 1 == count) {
                String found = firstThere(names);
                if (found != null) {
                    return found;
                }
                names.clear();
            }
        }
        if (!refusals.isEmpty()) {
            throw refusals.peek();
        }
        return null;
    }

    private String firstThere(List<String> names) throws IOException {
        boolean[] there = new boolean[names.size()];
        IoLoops.forEach(there.length, array.store.atOnce(), index -> {
            try {
                there[index] = array.store.has(array.keyOf(names.get(index)));
            } catch (TransferException e) {
                refusals.add(e);
                if (!e.mayBeMissing()) {
                    throw e;
                }
            }
        });
        return IntStream.range(0, there.length).filter(index -> there[index]).mapToObj(names::get).findFirst()
                .orElse(null);
    }
}
