package gpf.pipeline.task;

import gpf.Progress;
import gpf.image.Layout;
import gpf.pipeline.options.Option;
import gpf.pipeline.options.Options;
import gpf.support.Moments;
import gpf.support.PixelType;
import gpf.support.Refusal;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Chooses the type of a result's pixels. */
final class ResultType {
    /** Final once it is settled. */
    Layout layout;

    private final TaskInput input;
    private final Options options;
    private final Treatment treatment;
    private final RunRecord record;
    private boolean floats;
    private boolean open;

    ResultType(TaskInput input, Options options, Treatment treatment, RunRecord record) {
        this.input = input;
        this.options = options;
        this.treatment = treatment;
        this.record = record;
        floats = options.wantsFloats();
        open = options.leavesTypeOpen();
        layout = layoutFor(false);
        if (!floats && !input.intensities.isReversible()) {
            throw new Refusal("the image's calibration function cannot be reversed, so results cannot "
                    + "be stored in its type. Use ", Option.OUTPUT_TYPE.at("float"), ".");
        }
    }

    /** ImageJ would read signed bytes as unsigned. */
    private Layout layoutFor(boolean anyType) {
        PixelType stored = input.layout.type;
        return input.layout.withType(floats ? PixelType.FLOAT32
                : stored == PixelType.INT8 && !anyType ? PixelType.INT16 : stored);
    }

    void keep() {
        open = false;
    }

    /** After the treatment has measured. Some formats hold any type, and others only those of ImageJ. */
    void settle(boolean anyType, Progress progress) {
        boolean whole = !floats && !input.layout.type.isFloat();
        OptionalInt dim = IntStream.range(0, layout.channels)
                .filter(channel -> whole && !storesThroughCalibration() && treatment.hasFewCounts(channel)).findFirst();
        dim.ifPresent(channel -> record.setFewCounts());
        // Floats would not hold a copied channel of 32-bit integers.
        boolean lossless = !input.channels.leavesAnyOut() || input.layout.type.bytes() < PixelType.FLOAT32.bytes();
        if (open && whole && lossless && (dim.isPresent() || input.measurements.demandsFloats())) {
            floats = true;
            record.setFloats();
            record.note("The result is 32-bit, because " + (dim.isPresent() ? input.name(dim.getAsInt())
                    : "another image in this store")
                    + " is so dim that whole numbers would make it grainy again. With ",
                    Option.OUTPUT_TYPE.at("same"), " it keeps its type.");
        }
        layout = layoutFor(anyType);
        if (layout.type == PixelType.FLOAT64 && !anyType) {
            boolean fits = !input.channels.leavesAnyOut()
                    && IntStream.range(0, layout.channels).allMatch(channel -> fitsFloat(channel, progress));
            layout = layout.withType(fits ? PixelType.FLOAT32 : PixelType.FLOAT64);
            record.note(fits ? "Stored as 32-bit float, because ImageJ opens no 64-bit TIFF."
                    : "Stored as 64-bit float, because 32 bits would lose precision. Open it with Bio-Formats.");
        }
    }

    /** Whether rounding to 32 bits stays well below the tolerance. */
    private boolean fitsFloat(int channel, Progress progress) {
        Moments moments = input.source(channel, progress).moments(treatment.tiling(channel));
        double largest = Math.max(Math.abs(moments.min()), Math.abs(moments.max()));
        double unit = treatment.precision(channel) > 0 ? treatment.precision(channel) : moments.deviation();
        return Math.ulp((float) largest) <= 0.2 * options.get(Option.TOLERANCE) * unit || largest == 0;
    }

    boolean storesThroughCalibration() {
        return input.intensities.isCalibrated() && !floats;
    }
}
