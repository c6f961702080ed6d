package gpf.pipeline.task;

import java.io.Serializable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** What has been measured on one image and its guides, kept so that previews need not measure again. */
public final class Measurements implements Serializable {
    private static final long serialVersionUID = 1;

    private final ConcurrentHashMap<String, Serializable> known = new ConcurrentHashMap<>();
    private volatile boolean floats;
    private volatile boolean commonNoise;

    /** For an image that must have the same type as others, of which one is too dim for whole numbers. */
    public void demandFloats() {
        floats = true;
    }

    boolean demandsFloats() {
        return floats;
    }

    /** For an image whose options hold what was measured on others; see {@link CommonNoise}. */
    public void assumeCommonNoise() {
        commonNoise = true;
    }

    boolean hasCommonNoise() {
        return commonNoise;
    }

    <T extends Serializable> T get(String key, Class<T> type, Supplier<T> measure) {
        // No lock is held meanwhile, because measuring runs loops of its own.
        if (!known.containsKey(key)) {
            known.put(key, measure.get());
        }
        return type.cast(known.get(key));
    }
}
