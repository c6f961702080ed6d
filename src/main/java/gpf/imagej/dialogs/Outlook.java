package gpf.imagej.dialogs;

import gpf.options.Option;
import gpf.options.Options;
import gpf.options.Values;
import gpf.task.Resolved;
import ij.util.Tools;
import java.util.Arrays;
import java.util.StringJoiner;

/** What a run with the dialog's values would do, for the lines below its rows. */
final class Outlook {
    final String text;
    /** In slices. */
    final double sigmaZ;
    /** Of the current channel. */
    final double sigmaRange;
    final boolean roundingHarms;

    /** The task has been measured. */
    Outlook(Options options, Resolved resolved, int channel) {
        double[] depths = numbers(resolved.fact(Resolved.sigmaKey(2)));
        double[] ranges = numbers(resolved.fact(Option.SIGMA_RANGE.key()));
        sigmaZ = depths[0];
        roundingHarms = resolved.roundingHarms();
        sigmaRange = ranges[Math.min(channel, ranges.length - 1)];
        StringJoiner parts = new StringJoiner(" ");
        boolean acrossSlices = Arrays.stream(depths).anyMatch(sigma -> sigma > 0);
        parts.add(mixing(acrossSlices, Arrays.stream(numbers(resolved.fact(Resolved.sigmaKey(3))))
                .anyMatch(sigma -> sigma > 0)));
        if (acrossSlices && options.get(Option.SIGMA_Z).isNaN()) {
            parts.add("Auto: sigma_z " + Values.format(Values.rounded(sigmaZ, 3)) + " slices.");
        }
        if (resolved.isAuto()) {
            parts.add((options.denoises() ? "Measured: " : "Auto: ") + resolved.summary() + ".");
        }
        resolved.notes().forEach(parts::add);
        text = parts.toString();
    }

    static double[] numbers(String list) {
        return Arrays.stream(list.trim().split("\\s+")).mapToDouble(Tools::parseDouble).toArray();
    }

    static String mixing(boolean slices, boolean frames) {
        return !slices && !frames ? "Mixes x and y; each plane stays apart." : "Mixes x, y and "
                + (slices && frames ? "both slices (z) and frames (t)." : slices ? "slices (z)." : "frames (t).");
    }
}
