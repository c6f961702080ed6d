import gpf.DenoiseSettings;
import gpf.GpfDenoiser;
import java.io.DataOutput;
import java.io.IOException;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;

/** Writes a denoised volume of any size as raw floats, without ever holding it. */
public class SaveLazily {
    public static void save(RandomAccessibleInterval<UnsignedShortType> volume, DataOutput file) throws IOException {
        RandomAccessibleInterval<FloatType> denoised = GpfDenoiser.lazy(volume, DenoiseSettings.defaults());
        // The noise has been measured. Pixels are computed as they are read, here or by a viewer or an N5 writer.
        for (FloatType pixel : Views.flatIterable(denoised)) {
            file.writeFloat(pixel.get());
        }
    }
}
