package gpf.support;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;

import org.junit.jupiter.api.Test;

class SparesTest {
    @Test
    void anArrayIsLentAgainOnlyAfterItsReturnAndOnlyForItsOwnKind() {
        byte[] first;
        try (Spares spares = new Spares(); Spares others = new Spares()) {
            first = spares.bytes(7919);
            assertNotSame(first, others.bytes(7919));
        }
        try (Spares spares = new Spares()) {
            assertEquals(7918, spares.bytes(7918).length);
            assertEquals(short[].class, spares.array(PixelType.UINT16, 7919).getClass());
            assertSame(first, spares.bytes(7919));
            assertNotSame(first, spares.bytes(7919));
        }
    }
}
