package gpf.algorithm.tile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.AbstractConvertedRandomAccessible;
import net.imglib2.converter.AbstractConvertedRandomAccessibleInterval;
import net.imglib2.img.WrappedImg;
import net.imglib2.img.basictypeaccess.array.ArrayDataAccess;
import net.imglib2.img.cell.AbstractCellImg;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;
import net.imglib2.view.ExtendedRandomAccessibleInterval;
import net.imglib2.view.IntervalView;
import net.imglib2.view.MixedTransformView;
import net.imglib2.view.Views;

/** Keeps a filter from reading pixels that it has already overwritten. */
public final class Aliasing {
    /** Up to this many pixels, a doubt is settled by simply making the copy. */
    private static final long CHEAP_COPY = 1 << 22;

    private Aliasing() {
    }

    /**
     * Lets the filter fill the output: by way of a copy if that shares pixels with what the filter reads. Large views
     * whose storage is hidden get no copy unless a trial write shows up in the input; they are checked afterwards.
     */
    public static void fill(RandomAccessibleInterval<? extends RealType<?>> output,
            List<RandomAccessibleInterval<? extends RealType<?>>> inputs, Runnable checkpoint,
            Consumer<RandomAccessibleInterval<? extends RealType<?>>> filter) {
        Set<Object> written = storage(output);
        boolean shared = false;
        List<RandomAccessibleInterval<? extends RealType<?>>> doubtful = new ArrayList<>();
        for (RandomAccessibleInterval<? extends RealType<?>> input : inputs) {
            Set<Object> read = storage(input);
            if (written.isEmpty() || read.isEmpty()) {
                doubtful.add(input);
                shared |= Intervals.numElements(output) <= CHEAP_COPY || showsWrites(output, input);
            } else {
                shared |= !Collections.disjoint(written, read);
            }
        }
        if (shared) {
            RandomAccessibleInterval<? extends RealType<?>> copy = Rasters.createLike(output);
            filter.accept(copy);
            Rasters.copy(copy, output);
            return;
        }
        long before = doubtful.stream().mapToLong(input -> Rasters.checksum(input, checkpoint)).sum();
        filter.accept(output);
        if (doubtful.stream().mapToLong(input -> Rasters.checksum(input, checkpoint)).sum() != before) {
            throw new IllegalArgumentException("the output shares pixels with the input, so the result is wrong");
        }
    }

    private static boolean showsWrites(RandomAccessibleInterval<? extends RealType<?>> output,
            RandomAccessibleInterval<? extends RealType<?>> input) {
        RealType<?> pixel = Rasters.first(output);
        RandomAccessibleInterval<? extends RealType<?>> beneath = Views.interval(input, output);
        double kept = pixel.getRealDouble();
        pixel.setZero();
        double seen = Rasters.first(beneath).getRealDouble();
        pixel.setOne();
        boolean shows = Double.compare(seen, Rasters.first(beneath).getRealDouble()) != 0;
        pixel.setReal(kept);
        return shows;
    }

    /** The objects that hold an image's pixels; empty if they cannot be found. */
    private static Set<Object> storage(Object image) {
        Object source = image;
        for (Object inner = unwrap(source); inner != null; inner = unwrap(source)) {
            source = inner;
        }
        Set<Object> holders = Collections.newSetFromMap(new IdentityHashMap<>());
        if (source instanceof AbstractCellImg) {
            holders.add(((AbstractCellImg<?, ?, ?, ?>) source).getCells());
        }
        for (Object access : ArrayRaster.accesses(source)) {
            Object array = access instanceof ArrayDataAccess ? ((ArrayDataAccess<?>) access).getCurrentStorageArray()
                    : null;
            if (array == null || !array.getClass().isArray()) {
                return Collections.emptySet();
            }
            holders.add(array);
        }
        return holders;
    }

    private static Object unwrap(Object image) {
        if (image instanceof IntervalView) {
            return ((IntervalView<?>) image).getSource();
        } else if (image instanceof MixedTransformView) {
            return ((MixedTransformView<?>) image).getSource();
        } else if (image instanceof ExtendedRandomAccessibleInterval) {
            return ((ExtendedRandomAccessibleInterval<?, ?>) image).getSource();
        } else if (image instanceof AbstractConvertedRandomAccessibleInterval) {
            return ((AbstractConvertedRandomAccessibleInterval<?, ?>) image).getSource();
        } else if (image instanceof AbstractConvertedRandomAccessible) {
            return ((AbstractConvertedRandomAccessible<?, ?>) image).getSource();
        } else if (image instanceof WrappedImg) {
            return ((WrappedImg<?>) image).getImg();
        }
        return null;
    }
}
