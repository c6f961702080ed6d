package gpf.pipeline.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import gpf.Progress;
import gpf.image.Channel;
import gpf.image.Planes;
import gpf.support.PixelType;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

/** Display ranges, overviews and their PNG, each against the plain way. */
class PicturesTest {
    @Test
    void aRangeLeavesOnePixelIn2000OutAtEachEndAndAllThatIsNoData() {
        Random random = new Random(1);
        for (int i = 0; i < 50; i++) {
            double[] values = random.doubles(2 + random.nextInt(20000), -5, 9).toArray();
            random.ints(values.length / 10, 0, values.length).forEach(at -> values[at] = at % 2 == 0 ? Double.NaN
                    : -Float.MAX_VALUE);
            double[] sorted = Arrays.stream(values).filter(value -> value >= -5).sorted().toArray();
            GreyScale shades = GreyScale.of(values, values.length);
            assertEquals(sorted[values.length / 2000], shades.black);
            assertEquals(sorted[sorted.length - 1 - values.length / 2000], shades.white);
        }
    }

    @Test
    void aLoneSpotStaysVisibleAndAnEvenFieldIsMidGrey() {
        double[] values = new double[10000];
        assertEquals(128, GreyScale.of(values, values.length).grey(0));
        values[77] = 3;
        GreyScale shades = GreyScale.of(values, values.length);
        assertEquals(List.of(0, 255, 0), List.of(shades.grey(0), shades.grey(3), shades.grey(Double.NaN)));
    }

    @Test
    void anOverviewHoldsTheMeansOfItsPlane() throws IOException {
        Random random = new Random(2);
        for (int[] size : new int[][] {{1, 1}, {256, 3}, {257, 600}, {1500, 1501}, {2, 3000}}) {
            int width = size[0];
            double[] plane = random.doubles(width * size[1]).toArray();
            Channel source = new Channel(PixelType.FLOAT64, new Dimension(1, 1 + random.nextInt(50)),
                    (slice, frame, area, out, at) -> Planes.copyArea(plane, width, area, out, at));
            Raster picture = ImageIO.read(new ByteArrayInputStream(new Overview(source, new Rectangle(width, size[1]),
                    0, 0).draw(0, Progress.none()).encode(random.nextBoolean()))).getRaster();
            int step = (int) Math.ceil(Math.max(width, size[1]) / 256.0);
            int columns = (width + step - 1) / step;
            assertEquals(new Rectangle(columns, (size[1] + step - 1) / step), picture.getBounds());
            double[] means = IntStream.range(0, plane.length).boxed()
                    .filter(i -> i % width % step % 2 == 0 && i / width % step % 2 == 0)
                    .collect(Collectors.groupingBy(i -> i / width / step * columns + i % width / step, TreeMap::new,
                            Collectors.averagingDouble(i -> plane[i])))
                    .values().stream().mapToDouble(Double::doubleValue).toArray();
            GreyScale shades = GreyScale.of(means, means.length);
            for (int i = 0; i < means.length; i++) {
                assertEquals(shades.grey(means[i]), picture.getSample(i % columns, i / columns, 0));
            }
        }
    }
}
