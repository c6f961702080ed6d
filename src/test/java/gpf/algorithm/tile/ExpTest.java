package gpf.algorithm.tile;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class ExpTest {
    @Test
    void theTabledExponentialIsPrecise() {
        new Random(1).doubles(100000, -Exp.LIMIT, Exp.LIMIT)
                .forEach(x -> assertEquals(1, Exp.of(x) / Math.exp(x), 2e-9));
    }
}
