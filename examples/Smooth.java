import gpf.BilateralGpf;
import gpf.GpfSettings;
import gpf.RunSummary;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;

/** Filters a 16-bit volume into floats, with sigmas of 2, 2 and 1 pixels and a range sigma of 40. */
public class Smooth {
    public static Img<FloatType> smooth(Img<UnsignedShortType> volume) {
        Img<FloatType> result = ArrayImgs.floats(volume.dimensionsAsLongArray());
        RunSummary summary = BilateralGpf.filter(volume, result, GpfSettings.of(new double[] {2, 2, 1}, 40));
        System.out.println(summary);
        return result;
    }
}
