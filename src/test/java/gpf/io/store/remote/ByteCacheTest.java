package gpf.io.store.remote;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ByteCacheTest {
    @Test
    void itGivesWhatWasPutOrNothingAndKeepsTheLatest() {
        Random random = new Random(1);
        Map<String, byte[]> truth = new HashMap<>();
        try (ByteCache cache = new ByteCache(1000)) {
            String previous = null;
            for (int i = 0; i < 5000; i++) {
                String key = "" + random.nextInt(30);
                byte[] bytes = new byte[random.nextInt(300)];
                random.nextBytes(bytes);
                cache.put(key, bytes);
                truth.put(key, bytes);
                for (Map.Entry<String, byte[]> entry : truth.entrySet()) {
                    byte[] kept = cache.get(entry.getKey());
                    if (kept != null || entry.getKey().equals(key) || entry.getKey().equals(previous)) {
                        assertArrayEquals(entry.getValue(), kept);
                    }
                }
                previous = key;
            }
        }
    }
}
