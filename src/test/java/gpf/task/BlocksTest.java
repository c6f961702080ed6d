package gpf.task;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.options.Options;
import gpf.tiles.PixelType;
import gpf.tiles.Progress;
import gpf.volume.Layout;
import gpf.volume.Metadata;
import gpf.volume.Region;
import gpf.volume.Volume;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How often streaming reads what is costly to read. */
class BlocksTest {
    @Test
    void planesThatAreReadWholeAreReadOnceEvenWhenBlocksSplitThem(@TempDir Path scratch) throws IOException {
        // So wide that a block of 256 MB holds only a part of each plane.
        Layout layout = new Layout(4000, 3000, 1, 4, 1, PixelType.FLOAT64, false);
        List<Integer> loads = new ArrayList<>();
        Volume source = new Volume() {
            @Override
            public Layout layout() {
                return layout;
            }

            @Override
            public Metadata metadata() {
                return new Metadata();
            }

            @Override
            public void read(int channel, int slice, int frame, Rectangle area, Object out, int at) {
                if (loads.isEmpty() || loads.get(loads.size() - 1) != slice) {
                    loads.add(slice);
                }
                Arrays.fill((double[]) out, at, at + area.width * area.height, 7);
            }

            @Override
            public boolean readsWholePlanes() {
                return true;
            }
        };
        FilterTask task = new FilterTask(source, null,
                new Options(Map.of("sigma_z", "1", "sigma_range", "5", "output_type", "float")),
                new Measurements());
        Set<Rectangle> areas = new HashSet<>();
        task.run(layout.interval(), Region.whole(layout), (channel, slice, frame, area, pixels, from) -> {
            areas.add(area);
            assertEquals(7, ((float[]) pixels)[from + area.width * area.height - 1]);
        }, scratch, Progress.none());
        assertTrue(areas.size() > 1);
        assertEquals(4000 * 3000, areas.stream().mapToInt(area -> area.width * area.height).sum());
        assertEquals(List.of(0, 1, 2, 3), loads);
        assertEquals(0, scratch.toFile().list().length);
    }
}
