package gpf.algorithm.tile;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/** Reads and writes runs of pixels along axis 0 of an image. For one thread. */
public interface Raster {
    void read(long[] position, double[] out, int at, int count);

    void write(long[] position, double[] values, int from, int count);

    /** The fastest raster that the image allows. */
    static Raster of(RandomAccessibleInterval<? extends RealType<?>> image) {
        Raster direct = ArrayRaster.tryCreate(image);
        return direct != null ? direct : new AccessRaster(image);
    }
}
