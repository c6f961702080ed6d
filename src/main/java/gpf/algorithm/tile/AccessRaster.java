package gpf.algorithm.tile;

import gpf.support.PixelType;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.IntegerType;
import net.imglib2.type.numeric.RealType;

/** The raster that works for any image. */
final class AccessRaster implements Raster {
    /** Neighbouring pixels of packed types share a word, which two threads must not update at once. */
    private static final Object PACKED_WRITES = new Object();

    private final RandomAccess<? extends RealType<?>> access;
    private final boolean integer;
    private final boolean packed;
    private final double min;
    private final double max;

    AccessRaster(RandomAccessibleInterval<? extends RealType<?>> image) {
        access = image.randomAccess();
        RealType<?> pixel = Rasters.first(image);
        integer = pixel instanceof IntegerType;
        packed = integer && PixelType.of(pixel) == null;
        min = pixel.getMinValue();
        max = pixel.getMaxValue();
    }

    @Override
    public void read(long[] position, double[] out, int at, int count) {
        access.setPosition(position);
        out[at] = access.get().getRealDouble();
        for (int i = 1; i < count; i++) {
            access.fwd(0);
            out[at + i] = access.get().getRealDouble();
        }
    }

    @Override
    public void write(long[] position, double[] values, int from, int count) {
        synchronized (packed ? PACKED_WRITES : this) {
            access.setPosition(position);
            for (int i = 0; i < count; i++) {
                if (i > 0) {
                    access.fwd(0);
                }
                access.get().setReal(integer ? PixelType.round(values[from + i], min, max) : values[from + i]);
            }
        }
    }
}
