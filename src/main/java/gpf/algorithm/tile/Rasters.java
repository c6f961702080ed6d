package gpf.algorithm.tile;

import gpf.support.Moments;
import gpf.support.PixelType;
import gpf.support.WorkerPool;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.util.Intervals;
import net.imglib2.util.Util;
import net.imglib2.view.Views;

/** Row-by-row work on whole images. */
public final class Rasters {
    private static final int RUN = 1 << 14;

    /** Is given a run of pixels along axis 0. */
    public interface RunVisitor {
        void visit(long[] position, int count);
    }

    private Rasters() {
    }

    /** Visits the interval in flat order, in runs of at most the given length. */
    public static void forEachRun(Interval interval, int longest, RunVisitor visitor) {
        long[] position = Intervals.minAsLongArray(interval);
        int axis = 0;
        while (axis < position.length) {
            for (position[0] = interval.min(0); position[0] <= interval.max(0); position[0] += longest) {
                visitor.visit(position, (int) Math.min(longest, interval.max(0) - position[0] + 1));
            }
            for (axis = 1; axis < position.length && ++position[axis] > interval.max(axis); axis++) {
                position[axis] = interval.min(axis);
            }
        }
    }

    /** In slabs along the last axis, which do not depend on the number of threads. */
    public static Moments moments(RandomAccessibleInterval<? extends RealType<?>> image, Runnable checkpoint) {
        int last = image.numDimensions() - 1;
        int slabs = (int) Math.min(Math.min(image.dimension(last), 256), 1 + Intervals.numElements(image) / (16 * RUN));
        return Moments.of(WorkerPool.map(slabs, slab -> {
            long[] min = Intervals.minAsLongArray(image);
            long[] max = Intervals.maxAsLongArray(image);
            max[last] = min[last] + image.dimension(last) * (slab + 1) / slabs - 1;
            min[last] += image.dimension(last) * slab / slabs;
            Moments moments = new Moments();
            Raster raster = Raster.of(image);
            double[] run = new double[RUN];
            forEachRun(new FinalInterval(min, max), RUN, (position, count) -> {
                checkpoint.run();
                raster.read(position, run, 0, count);
                moments.add(run, count);
            });
            return moments;
        }));
    }

    static long checksum(RandomAccessibleInterval<? extends RealType<?>> image, Runnable checkpoint) {
        Raster raster = Raster.of(image);
        double[] run = new double[RUN];
        long[] sum = {0};
        forEachRun(image, RUN, (position, count) -> {
            checkpoint.run();
            raster.read(position, run, 0, count);
            for (int i = 0; i < count; i++) {
                sum[0] = Long.rotateLeft(sum[0], 7) + Double.doubleToLongBits(run[i]);
            }
        });
        return sum[0];
    }

    /** Fills the target from the same positions of the source. */
    public static void copy(RandomAccessibleInterval<? extends RealType<?>> source,
            RandomAccessibleInterval<? extends RealType<?>> target) {
        Raster from = Raster.of(source);
        Raster to = Raster.of(target);
        double[] run = new double[RUN];
        forEachRun(target, RUN, (position, count) -> {
            from.read(position, run, 0, count);
            to.write(position, run, 0, count);
        });
    }

    /** The first pixel; unlike {@code getType()}, this links against every ImgLib2 that Fiji has shipped. */
    public static <T> T first(RandomAccessibleInterval<T> image) {
        RandomAccess<T> access = image.randomAccess();
        access.setPosition(Intervals.minAsLongArray(image));
        return access.get();
    }

    public static <T extends NativeType<T>> RandomAccessibleInterval<T> create(Interval interval, T type) {
        Img<T> image = Util.getArrayOrCellImgFactory(interval, type).create(interval);
        return Views.translate(image, Intervals.minAsLongArray(interval));
    }

    /** A new image with the same interval, from which results reach the model exactly as they would directly. */
    public static RandomAccessibleInterval<? extends RealType<?>> createLike(
            RandomAccessibleInterval<? extends RealType<?>> model) {
        PixelType type = PixelType.of(first(model));
        long count = Intervals.numElements(model);
        if (type == null || count > Integer.MAX_VALUE - 8) {
            return create(model, new DoubleType());
        }
        return Views.translate(type.wrap(type.newArray((int) count), Intervals.dimensionsAsLongArray(model)),
                Intervals.minAsLongArray(model));
    }
}
