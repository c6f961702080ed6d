package gpf.pipeline.task;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.BilateralGpf;
import gpf.GpfSettings;
import gpf.Images;
import gpf.Progress;
import gpf.Scenes;
import gpf.app.fiji.images.StackSink;
import gpf.app.fiji.images.StackVolume;
import gpf.image.ChunkShape;
import gpf.image.Layout;
import gpf.image.Metadata;
import gpf.image.Region;
import gpf.image.View;
import gpf.image.Volume;
import gpf.pipeline.options.MacroText;
import gpf.pipeline.options.Options;
import gpf.support.PixelType;
import gpf.support.WorkerPool;
import ij.ImagePlus;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How often streaming reads what is costly to read. */
class BlocksTest {
    @Test
    void planesThatAreReadWholeAreReadOnceEvenWhenBlocksSplitThem(@TempDir Path scratch) throws IOException {
        // So wide that a block holds only a part of each plane.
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
            public Dimension chunkShape() {
                return layout.plane().getSize();
            }
        };
        FilterTask task = new FilterTask(source, null,
                new Options(Map.of("sigma_z", "1", "sigma_range", "5", "output_type", "float")),
                new Measurements());
        Set<Rectangle> areas = new HashSet<>();
        WorkerPool.run(1, () -> task.run(layout.interval(), Region.whole(layout), (channel, slice, frame, area, pixels,
                from) -> {
            areas.add(area);
            assertEquals(7, ((float[]) pixels)[from + area.width * area.height - 1]);
        }, scratch, Progress.none()));
        assertTrue(areas.size() > 1);
        assertEquals(4000 * 3000, areas.stream().mapToInt(area -> area.width * area.height).sum());
        assertEquals(List.of(0, 1, 2, 3), loads);
        assertEquals(0, scratch.toFile().list().length);
    }

    @Test
    void aBlockTakesAllTheSlicesOfAChunkThatItDecodes(@TempDir Path scratch) {
        long[] size = {1100, 1100, 16, 1};
        StackVolume stack = new StackVolume(Images.of(8, size, new double[1100 * 1100 * 16]));
        List<Integer> slices = new ArrayList<>();
        Volume chunked = new View(stack, stack.layout()) {
            @Override
            public Dimension chunkShape() {
                return new ChunkShape(128, 128, 8);
            }

            @Override
            public void read(int channel, int slice, int frame, Rectangle area, Object out, int at) {
                slices.add(slice);
                stack.read(channel, slice, frame, area, out, at);
            }
        };
        FilterTask task = new FilterTask(chunked, null, new Options(Map.of("sigma_range", "5")), new Measurements());
        task.limitBlocksTo(20e6);
        WorkerPool.run(1, () -> task.run(stack.layout().interval(), Region.whole(stack.layout()),
                new StackSink(stack.layout(), stack.layout().interval()), scratch, Progress.none()));
        assertTrue(slices.size() > 9 * 9 * 16);
        for (int read = 0; read < slices.size(); read++) {
            assertEquals(read % 8, slices.get(read) % 8);
        }
    }

    @ParameterizedTest
    @CsvSource({"mode=denoise,620,6", "mode=denoise across=none,620,6", "sigma_xy=4 sigma_z=1,620,6",
        "mode=denoise across=t,20,230"})
    void neitherTheBlocksNorTheThreadsChangeABit(String options, int height, int planes, @TempDir Path scratch) {
        long[] size = {700, height, planes, 1};
        StackVolume source = new StackVolume(Images.of(32, size, Scenes.scaled(Scenes.of(1, size, new Random(1)), 99,
                0)));
        Layout layout = source.layout();
        List<Object[]> results = new ArrayList<>();
        for (int threads : new int[] {1, 3}) {
            FilterTask task = new FilterTask(source, null, new Options(MacroText.parse(options, name -> null)),
                    new Measurements());
            task.limitBlocksTo(threads == 1 ? 1e9 : 1);
            StackSink sink = new StackSink(layout, layout.interval());
            WorkerPool.run(threads, () -> {
                task.measure(Progress.none());
                task.run(layout.interval(), Region.whole(layout), sink, scratch, Progress.none());
            });
            assertFalse(task.record().work().startsWith("0 tiles"));
            results.add(sink.stack().getImageArray());
        }
        assertArrayEquals(results.get(0), results.get(1));
    }

    @Test
    void aChannelIsToTheOpWhatAnImageInMemoryIs() {
        ImagePlus image = Images.acquire(90, 70, 2, 3, 1);
        long[] size = Images.size(image);
        GpfSettings settings = GpfSettings.of(new double[] {2, 2, 1, 0}, 40);
        TaskInput input = new TaskInput(new StackVolume(image), new Options(Map.of()), new Measurements());
        assertArrayEquals(
                Scenes.flatten(BilateralGpf.lazy(ArrayImgs.doubles(Images.channel(image, 1), size), settings)),
                Scenes.flatten(input.source(1, Progress.none()).filter(settings, null).lazy()));
    }
}
