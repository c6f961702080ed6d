package gpf.io.zarr.array;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shuffle by words against one that moves each byte. */
class ByteShuffleTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 6, 8, 12, 16, 255})
    void itMatchesTheDefinitionAndIsUndone(int size) {
        Random random = new Random(size);
        ByteShuffle shuffle = new ByteShuffle(size);
        for (int turn = 0; turn < 200; turn++) {
            int length = random.nextInt(40 * size);
            int from = random.nextInt(9);
            byte[] plain = new byte[from + length + 3];
            random.nextBytes(plain);
            byte[] expected = Arrays.copyOfRange(plain, from, from + length);
            for (int i = 0; i < length / size * size; i++) {
                expected[i % size * (length / size) + i / size] = plain[from + i];
            }
            byte[] shuffled = new byte[length];
            shuffle.apply(plain, from, length, shuffled);
            assertArrayEquals(expected, shuffled);

            byte[] back = plain.clone();
            Arrays.fill(back, from, from + length, (byte) 0);
            shuffle.undo(shuffled, length, back, from);
            assertArrayEquals(plain, back);
        }
    }
}
