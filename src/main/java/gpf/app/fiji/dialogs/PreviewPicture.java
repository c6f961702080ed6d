package gpf.app.fiji.dialogs;

import gpf.Progress;
import gpf.app.fiji.images.ImageMetadata;
import gpf.app.fiji.images.ImageRun;
import gpf.app.fiji.images.StackSink;
import gpf.app.fiji.images.StackVolume;
import gpf.image.Channel;
import gpf.image.Metadata;
import gpf.image.Region;
import gpf.pipeline.report.GreyScale;
import gpf.pipeline.task.FilterTask;
import gpf.support.PixelType;
import ij.ImagePlus;
import ij.gui.ImageCanvas;
import ij.gui.ImageRoi;
import ij.gui.Line;
import ij.gui.Overlay;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.awt.Color;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;

/** A filtered part of one plane, in all channels, which can be drawn again and again. */
final class PreviewPicture {
    /** As the dialog lists them. */
    static final List<String> VIEWS = Arrays.asList("result", "before | after", "removed");

    private final FilterTask task;
    private final Region region;
    private final StackSink sink;

    /** The task has been measured. */
    PreviewPicture(FilterTask task, Region region, Progress progress) {
        this.task = task;
        this.region = region;
        sink = new StackSink(task.outputLayout(), region.interval);
        task.run(region.interval, region, sink, ImageRun.SCRATCH, progress);
    }

    double bytes() {
        return StackSink.bytes(task.outputLayout(), region.interval);
    }

    /** With the contrast, LUTs and threshold that the image has now. */
    Overlay draw(ImagePlus image, String view) {
        Rectangle area = Channel.area(region.interval);
        ImageProcessor picture = view.equals(VIEWS.get(2)) ? removed(image, area) : result(image);
        ImageCanvas canvas = image.getCanvas();
        int middle = canvas == null || !view.equals(VIEWS.get(1)) ? area.x
                : Math.max(area.x, Math.min(area.x + area.width - 1, (int) canvas.getSrcRect().getCenterX()));
        if (middle > area.x) {
            picture.setRoi(middle - area.x, 0, area.x + area.width - middle, area.height);
            picture = picture.crop();
        }
        Overlay layer = new Overlay(new ImageRoi(middle, area.y, picture));
        if (middle > area.x) {
            Line divide = new Line(middle - 0.5, area.y, middle - 0.5, area.y + area.height);
            divide.setStrokeColor(Color.yellow);
            layer.add(divide);
        }
        return layer;
    }

    private ImageProcessor result(ImagePlus image) {
        StackVolume source = new StackVolume(image);
        Metadata look = source.metadata().converted(source.layout(), task.outputLayout());
        look.overlay = null;
        ImagePlus result = ImageMetadata.dress(look, "", sink.stack(), sink.layout());
        ImageMetadata.copyActiveChannels(image, result);
        result.setPosition(image.getC(), 1, 1);
        ImageProcessor shown = image.getProcessor();
        if (shown.isThreshold() && shown.getLutUpdateMode() != ImageProcessor.NO_LUT_UPDATE) {
            result.getProcessor().setThreshold(asResult(image, shown.getMinThreshold()),
                    asResult(image, shown.getMaxThreshold()), shown.getLutUpdateMode());
            return new ColorProcessor(result.getProcessor().createImage());
        }
        result.updateImage();
        return new ColorProcessor(result.getImage());
    }

    /** Floats hold calibrated values. */
    private double asResult(ImagePlus image, double raw) {
        return task.outputLayout().type.isFloat() ? image.getCalibration().getCValue(raw) : raw;
    }

    /** The input minus the result, around mid-grey: of the current channel, or of the three colours. */
    private ImageProcessor removed(ImagePlus image, Rectangle area) {
        StackVolume source = new StackVolume(image);
        int samples = source.layout().samples();
        double[][] differences = new double[samples][];
        for (int sample = 0; sample < samples; sample++) {
            int channel = (image.getC() - 1) * samples + sample;
            double[] before = Channel.raw(source, channel).readValues((int) region.interval.min(2),
                    (int) region.interval.min(3), area);
            Arrays.setAll(before, i -> (float) asResult(image, before[i]));
            double[] after = new double[before.length];
            PixelType.FLOAT32.read(sink.stack().getProcessor(1 + channel / sink.layout().samples())
                    .toFloat(sample, null).getPixels(), 0, after, 0, after.length);
            differences[sample] = GreyScale.removed(before, after);
        }
        GreyScale shades = GreyScale.ofRemoved(differences);
        int[] colours = new int[area.width * area.height];
        for (int colour = 0; colour < 3; colour++) {
            for (int i = 0; i < colours.length; i++) {
                colours[i] = colours[i] << Byte.SIZE | shades.grey(differences[colour % samples][i]);
            }
        }
        return new ColorProcessor(area.width, area.height, colours);
    }
}
