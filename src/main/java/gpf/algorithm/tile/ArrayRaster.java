package gpf.algorithm.tile;

import gpf.support.PixelType;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImg;
import net.imglib2.img.basictypeaccess.array.ArrayDataAccess;
import net.imglib2.img.basictypeaccess.array.ByteArray;
import net.imglib2.img.basictypeaccess.array.DoubleArray;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.img.basictypeaccess.array.IntArray;
import net.imglib2.img.basictypeaccess.array.ShortArray;
import net.imglib2.img.planar.PlanarImg;
import net.imglib2.transform.integer.MixedTransform;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;
import net.imglib2.view.IntervalView;
import net.imglib2.view.MixedTransformView;

/** Goes straight to the arrays of an array or planar image, also through crops, shifts and slices that keep x. */
final class ArrayRaster implements Raster {
    /** Subclasses may track their changes, which writing to the array would bypass. */
    private static final List<Class<?>> PLAIN_ACCESSES = Arrays.asList(ByteArray.class, ShortArray.class,
            IntArray.class, FloatArray.class, DoubleArray.class);

    private final PixelType type;
    private final MixedTransform toStorage;
    private final long[] dimensions;
    private final long[] position;
    private final int axesPerArray;
    private final Object[] arrays;

    private ArrayRaster(PixelType type, MixedTransform toStorage, Interval storage, int axesPerArray,
            Object[] arrays) {
        this.type = type;
        this.toStorage = toStorage;
        this.axesPerArray = axesPerArray;
        this.arrays = arrays;
        dimensions = Intervals.dimensionsAsLongArray(storage);
        position = new long[dimensions.length];
    }

    /** Null if the image is stored in any other way. */
    static ArrayRaster tryCreate(RandomAccessibleInterval<? extends RealType<?>> image) {
        MixedTransform transform = new MixedTransform(image.numDimensions(), image.numDimensions());
        Object source = image;
        while (source instanceof IntervalView || source instanceof MixedTransformView) {
            if (source instanceof IntervalView) {
                source = ((IntervalView<?>) source).getSource();
            } else {
                transform = ((MixedTransformView<?>) source).getTransformToSource().concatenate(transform);
                source = ((MixedTransformView<?>) source).getSource();
            }
        }
        PixelType type = PixelType.of(Rasters.first(image));
        Object[] accesses = accesses(source);
        if (type == null || accesses.length == 0 || !keepsX(transform)) {
            return null;
        }
        Object[] arrays = new Object[accesses.length];
        for (int i = 0; i < arrays.length; i++) {
            if (accesses[i] == null || !PLAIN_ACCESSES.contains(accesses[i].getClass())) {
                return null;
            }
            arrays[i] = ((ArrayDataAccess<?>) accesses[i]).getCurrentStorageArray();
        }
        Interval storage = (Interval) source;
        int axes = source instanceof ArrayImg ? storage.numDimensions() : Math.min(2, storage.numDimensions());
        return new ArrayRaster(type, transform, storage, axes, arrays);
    }

    /** The data accesses of a plain array or planar image; none for anything else. */
    static Object[] accesses(Object image) {
        if (image.getClass() == ArrayImg.class) {
            return new Object[] {((ArrayImg<?, ?>) image).update(null)};
        }
        if (image.getClass() == PlanarImg.class) {
            PlanarImg<?, ?> planar = (PlanarImg<?, ?>) image;
            return IntStream.range(0, planar.numSlices()).mapToObj(i -> (Object) planar.getPlane(i)).toArray();
        }
        return new Object[0];
    }

    private static boolean keepsX(MixedTransform transform) {
        return !transform.getComponentZero(0) && !transform.getComponentInversion(0)
                && transform.getComponentMapping(0) == 0;
    }

    @Override
    public void read(long[] start, double[] out, int at, int count) {
        toStorage.apply(start, position);
        type.read(arrays[index(axesPerArray, position.length)], index(0, axesPerArray), out, at, count);
    }

    @Override
    public void write(long[] start, double[] values, int from, int count) {
        toStorage.apply(start, position);
        type.write(values, from, arrays[index(axesPerArray, position.length)], index(0, axesPerArray), count);
    }

    private int index(int firstAxis, int endAxis) {
        long index = 0;
        for (int d = endAxis - 1; d >= firstAxis; d--) {
            index = index * dimensions[d] + position[d];
        }
        return (int) index;
    }
}
