package gpf.algorithm.denoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaddingTest {
    private static final int WIDTH = 43;
    private static final int HEIGHT = 37;
    private static final int PLANES = 2;

    @ParameterizedTest
    @CsvSource({"true,16", "false,16", "true,8", "false,8"})
    void aRunIsDroppedWhereverItLiesIfItIsLongEnough(boolean alongX, int shortest) {
        Random random = new Random(shortest);
        int line = alongX ? WIDTH : HEIGHT;
        for (int length : new int[] {shortest - 1, shortest, shortest + 1, line}) {
            for (int first = 0; first + length <= line; first++) {
                double[] values = random.doubles(WIDTH * HEIGHT * PLANES, 100, 200).toArray();
                double[] expected = values.clone();
                int across = random.nextInt(HEIGHT);
                int plane = random.nextInt(PLANES) * WIDTH * HEIGHT;
                for (int i = first; i < first + length; i++) {
                    int index = plane + (alongX ? across * WIDTH + i : i * WIDTH + across);
                    values[index] = 0;
                    expected[index] = length < shortest ? 0 : Double.NaN;
                }
                Padding.drop(values, WIDTH, HEIGHT, values.length, shortest);
                assertArrayEquals(expected, values, length + " from " + first);
            }
        }
    }
}
