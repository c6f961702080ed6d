package gpf.app.fiji.dialogs;

import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;

/** Tells a change of an image's pixels from one of its display, for which ImageJ sends the same event. */
final class PixelWatch {
    private static final int SAMPLES = 1 << 15;

    private final ImagePlus image;
    /** Of the planes that have been on show. */
    private final Map<Integer, Integer> hashes = new HashMap<>();
    private String whole;

    PixelWatch(ImagePlus image) {
        this.image = image;
        hasChanged();
    }

    /** Since the last call. It sees any change of the plane on show, and any broad one of the others. */
    boolean hasChanged() {
        Calibration size = image.getCalibration();
        String now = Arrays.toString(image.getDimensions()) + image.getBitDepth() + " " + size + size.getZUnit()
                + Arrays.toString(size.getCoefficients()) + sample();
        int plane = Arrays.deepHashCode(new Object[] {image.getProcessor().getPixels()});
        boolean changed = !now.equals(whole) || hashes.getOrDefault(image.getCurrentSlice(), plane) != plane;
        if (changed) {
            hashes.clear();
        }
        whole = now;
        hashes.put(image.getCurrentSlice(), plane);
        return changed;
    }

    private int sample() {
        ImageStack stack = image.getStack();
        Random random = new Random(1);
        int hash = 0;
        for (int i = 0; i < SAMPLES && !stack.isVirtual(); i++) {
            Object pixels = stack.getPixels(1 + i % stack.size());
            hash = 31 * hash + java.lang.reflect.Array.get(pixels, random.nextInt(stack.getWidth() * stack.getHeight()))
                    .hashCode();
        }
        return hash;
    }
}
