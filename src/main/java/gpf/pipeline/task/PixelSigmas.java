package gpf.pipeline.task;

import gpf.GpfSettings;
import gpf.image.Layout;
import gpf.image.Lengths;
import gpf.image.Metadata;
import gpf.pipeline.options.Option;
import gpf.pipeline.options.Options;
import gpf.support.Message;
import gpf.support.Numbers;
import gpf.support.Refusal;
import ij.measure.Calibration;

/** Turns the spatial options into sigmas in pixels along x, y, z and t. */
final class PixelSigmas {
    private PixelSigmas() {
    }

    static double[] of(Options options, Layout layout, Metadata metadata) {
        Calibration calibration = metadata.calibration;
        if (options.isPhysical() && !Lengths.isCalibrated(calibration)) {
            throw new Refusal(Option.UNITS.at("physical"), " needs a calibrated image, and this one has no pixel "
                    + "size. Set it with Image > Properties, or use ", Option.UNITS.at("pixels"), ".");
        }
        double sigmaXy = options.get(Option.SIGMA_XY);
        double[] sigmas = {sigmaXy, sigmaXy, layout.slices > 1 ? options.get(Option.SIGMA_Z) : 0,
            layout.frames > 1 ? options.get(Option.SIGMA_T) : 0};
        boolean autoZ = Double.isNaN(sigmas[2]);
        if (options.isPhysical() || autoZ) {
            double width = size("width", calibration.pixelWidth, calibration.getUnit(), calibration);
            double height = size("height", calibration.pixelHeight, calibration.getYUnit(), calibration);
            // Pixels that are not square count as a square of the same area.
            double physicalXy = options.isPhysical() ? sigmaXy : sigmaXy * Math.sqrt(width * height);
            if (options.isPhysical()) {
                sigmas[0] = tidy(physicalXy / width);
                sigmas[1] = tidy(physicalXy / height);
            }
            if (sigmas[2] != 0 && metadata.spacing == Metadata.Spacing.UNKNOWN && Lengths.isCalibrated(calibration)) {
                throw new Refusal("the file gives a pixel size but no slice spacing. Give ", Option.SIGMA_Z,
                        " as a number, with ", Option.UNITS.at("pixels"), ", or give the ", Option.VOXEL_SIZE, ".");
            } else if (sigmas[2] != 0) {
                sigmas[2] = tidy((autoZ ? physicalXy : options.get(Option.SIGMA_Z))
                        / size("depth", calibration.pixelDepth, calibration.getZUnit(), calibration));
            }
        }
        double widest = Math.max(sigmas[0], sigmas[1]);
        if (widest > GpfSettings.MAX_SIGMA) {
            throw new Refusal(Option.SIGMA_XY, " must be at most 1000 pixels, but " + options.text(Option.SIGMA_XY)
                    + " " + calibration.getUnit() + " are " + Numbers.format(Numbers.rounded(widest, 4)));
        }
        return sigmas;
    }

    /** 0.6 / 0.2 must be 3, or the window's radius, ceil(3 * sigma), would depend on rounding. */
    private static double tidy(double sigma) {
        if (!Double.isFinite(sigma)) {
            throw new Refusal(Option.SIGMA_XY, " or ", Option.SIGMA_Z, " is too large for this voxel size");
        }
        return Numbers.rounded(sigma, 12);
    }

    private static double size(String name, double size, String unit, Calibration calibration) {
        double converted = Math.abs(Lengths.convert(size, unit, calibration.getUnit()));
        if (!(converted > 0 && Double.isFinite(converted))) {
            throw new IllegalArgumentException("the voxel " + name + ", " + size + " " + unit + ", is no length in "
                    + calibration.getUnit() + ". Correct it with Image > Properties, or give the sigmas in pixels.");
        }
        return converted;
    }

    /** What sigma_z had to take for granted, or null. */
    static Message assumption(Options options, Layout layout, Metadata metadata) {
        double sigmaZ = options.get(Option.SIGMA_Z);
        if (layout.slices == 1 || !(Double.isNaN(sigmaZ) || sigmaZ > 0 && options.isPhysical())) {
            return null;
        }
        Calibration calibration = metadata.calibration;
        if (!Lengths.isCalibrated(calibration) && calibration.pixelDepth == calibration.pixelWidth) {
            return Message.note("The image has no calibration, so ", Option.SIGMA_Z.at("auto"),
                    " assumed that slices are one pixel apart.");
        }
        return metadata.spacing == Metadata.Spacing.STATED ? null : Message.note("The file gives no slice spacing, so ",
                Option.SIGMA_Z, " assumed 1 ", calibration.getUnit(), ", as ImageJ does.");
    }
}
