package gpf.task;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** What has been measured on one image and its guides, kept so that previews need not measure again. */
public final class Measurements {
    private final Map<String, Object> known = new HashMap<>();

    <T> T get(String key, Class<T> type, Supplier<T> measure) {
        return type.cast(known.computeIfAbsent(key, unused -> measure.get()));
    }
}
