package gpf.algorithm.tile;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/**
 * One thread's scratch arrays, by name, with undefined content. Fresh memory costs a fifth of a call on a megapixel, so
 * a finished run leaves its workspace for the next; only weakly, so that it never stands in the collector's way.
 */
public final class Workspace {
    private static final Deque<WeakReference<Workspace>> IDLE = new ArrayDeque<>();

    private final Map<String, ScratchRows> rows = new HashMap<>();
    private final Map<String, double[]> doubles = new HashMap<>();
    private final Map<String, float[]> floats = new HashMap<>();
    private final Map<Integer, Workspace> parts = new HashMap<>();

    private Workspace() {
    }

    public static synchronized Workspace borrow() {
        while (!IDLE.isEmpty()) {
            Workspace idle = IDLE.pop().get();
            if (idle != null) {
                return idle;
            }
        }
        return new Workspace();
    }

    public static synchronized void giveBack(Workspace workspace) {
        IDLE.push(new WeakReference<>(workspace));
    }

    /** One with names of its own, for a channel. The first is this one. */
    public Workspace part(int index) {
        return index == 0 ? this : parts.computeIfAbsent(index, unused -> new Workspace());
    }

    public ScratchRows rows(String name) {
        return rows.computeIfAbsent(name, unused -> new ScratchRows());
    }

    /** At least this long. */
    public double[] doubles(String name, int length) {
        if (doubles.getOrDefault(name, new double[0]).length < length) {
            doubles.remove(name);
            doubles.put(name, new double[length]);
        }
        return doubles.get(name);
    }

    /** At least this long. */
    public float[] floats(String name, int length) {
        if (floats.getOrDefault(name, new float[0]).length < length) {
            floats.remove(name);
            floats.put(name, new float[length]);
        }
        return floats.get(name);
    }
}
