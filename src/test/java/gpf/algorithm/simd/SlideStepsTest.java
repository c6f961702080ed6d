package gpf.algorithm.simd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SlideStepsTest {
    @Test
    void stretchesGiveBackTheOffsetsOfAnyTable() {
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            int steps = 1 + random.nextInt(40);
            int[] offsets = random.ints(3L * steps, -9, 9).toArray();
            for (int i = 6; i < offsets.length; i++) {
                offsets[i] = random.nextInt(12) == 0 ? offsets[i] : 2 * offsets[i - 3] - offsets[i - 6];
            }
            int from = random.nextInt(steps);
            int to = from + 1 + random.nextInt(steps - from);
            IntStream.Builder walked = IntStream.builder();
            int step = from;
            while (step < to) {
                SlideSteps stretch = SlideSteps.longest(offsets, step, to);
                for (int i = 0; i < stretch.steps; i++, step++) {
                    walked.add(stretch.entering + i * stretch.enteringStride)
                            .add(stretch.leaving + i * stretch.leavingStride)
                            .add(stretch.output + i * stretch.outputStride);
                }
            }
            assertArrayEquals(Arrays.copyOfRange(offsets, 3 * from, 3 * to), walked.build().toArray());
        }
    }

    @Test
    void evenOffsetsAreOneStretch() {
        int[] offsets = IntStream.range(0, 60).map(i -> i / 3 * (i % 3 - 1) * 8).toArray();
        assertEquals(18, SlideSteps.longest(offsets, 2, 20).steps);
    }
}
