package gpf.imagej.dialogs;

import gpf.folders.BatchSettings;
import gpf.options.Failures;
import gpf.options.FileOption;
import gpf.options.Option;
import gpf.options.Options;
import gpf.options.Product;
import gpf.options.Values;
import ij.gui.GenericDialog;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;

/** The batch command's dialog. */
public final class BatchDialog {
    /** For the output type, it stands for leaving the option out. */
    private static final String AUTO = "auto";

    private BatchDialog() {
    }

    /** Waits for valid options; Cancel is a CancellationException. */
    public static Map<String, String> ask() {
        GenericDialog dialog = new GenericDialog(Product.NAME + " Batch");
        Form form = new Form(dialog, "gpf.batch.");
        form.addPath(BatchSettings.INPUT, "Input folder", true);
        form.addPath(BatchSettings.OUTPUT, "Output folder", true);
        form.addText(BatchSettings.PATTERN, "Names like (optional)", "");
        form.addFlag(BatchSettings.RECURSIVE, "Include subfolders", true);
        form.addFlag(BatchSettings.SLICES, "Files in a folder are the slices of one volume", true);
        form.addFlag(BatchSettings.SKIP_EXISTING, "Skip files that have a result", true);
        form.addFlag(BatchSettings.OVERWRITE, "Overwrite results", false);
        form.addChoice(Option.MODE.key(), "Mode", Values.names(Option.Mode.values()));
        form.addNumber(Option.STRENGTH, "Strength", Option.STRENGTH.defaultValue());
        form.addChoice(Option.ACROSS.key(), "May mix planes across", Values.names(Option.Across.values()));
        form.addChoice(Option.HOT_PIXELS.key(), "Hot pixels", Values.names(Option.Hot.values()));
        form.addChoice(Option.UNITS.key(), "Units", Arrays.asList("pixels", "physical"));
        form.addNumber(Option.SIGMA_XY, "Sigma XY", Option.SIGMA_XY.defaultValue());
        form.addNumber(Option.SIGMA_Z, "Sigma Z", Option.SIGMA_Z.defaultValue());
        form.addNumber(Option.SIGMA_T, "Sigma T (frames)", Option.SIGMA_T.defaultValue());
        form.addNumber(Option.SIGMA_RANGE, "Sigma range", Option.SIGMA_RANGE.defaultValue());
        form.addText(Option.GUIDE.key(), "Guide", Option.GUIDE.defaultValue());
        form.addChoice(Option.OUTPUT_TYPE.key(), "Output type", Arrays.asList(AUTO, "same", "float"));
        form.addChoice(FileOption.FORMAT.key(), "Format", Arrays.asList("auto", "tiff", "ome-tiff", "ome-zarr"));
        form.addRareOptions(() -> {
            form.addChoice(FileOption.COMPRESSION.key(), "Compression", Arrays.asList("none", "deflate"));
            form.addChoice(FileOption.NGFF.key(), "OME-Zarr version", Arrays.asList("auto", "0.4", "0.5"));
            form.addUnremembered(FileOption.SERIES.key(), "Series (optional)");
            form.addUnremembered(FileOption.AXES.key(), "Axes (optional)");
            form.addUnremembered(FileOption.VOXEL_SIZE.key(), "Voxel size (optional)");
        }, () -> labelSigmas(form));
        labelSigmas(form);
        form.finish("Filters each image of a folder into a file in another, without loading it whole. The output "
                + "folder also gets gpf-report.csv, which tells what became of each file. Esc stops the run.");
        dialog.addDialogListener((source, event) -> check(form));
        dialog.getButtons()[0].setEnabled(check(form));
        dialog.showDialog();
        if (!dialog.wasOKed()) {
            throw new CancellationException();
        }
        form.remember();
        Map<String, String> options = form.values();
        Option.all().forEach(option -> options.remove(option.key()));
        options.remove(FileOption.FORMAT.key(), "auto");
        options.remove(FileOption.NGFF.key(), "auto");
        options.remove(FileOption.COMPRESSION.key(), "none");
        options.putAll(optionsOf(form).toMap());
        return options;
    }

    private static void labelSigmas(Form form) {
        form.setLabel(Option.SIGMA_XY.key(), form.nameOfSigmas() + " XY");
        form.setLabel(Option.SIGMA_Z.key(), form.nameOfSigmas() + " Z");
        form.setLabel(Option.SIGMA_T.key(), form.nameOfSigmas() + " T (frames)");
    }

    private static Options optionsOf(Form form) {
        Map<String, String> values = form.values();
        values.remove(Option.OUTPUT_TYPE.key(), AUTO);
        return new BatchSettings(values).options;
    }

    private static boolean check(Form form) {
        Option.Mode mode = Option.Mode.valueOf(form.text(Option.MODE.key()).toUpperCase(Locale.ROOT));
        Option.all().forEach(option -> form.setEnabled(option.key(), option.belongsTo(mode)));
        if (form.text(BatchSettings.INPUT).trim().isEmpty() || form.text(BatchSettings.OUTPUT).trim().isEmpty()) {
            form.setStatus("Choose an input folder and an output folder.", false);
            return false;
        }
        try {
            form.setStatus(mixing(optionsOf(form)), false);
            return true;
        } catch (IllegalArgumentException e) {
            form.setStatus(Failures.describe(e), true);
            return false;
        }
    }

    private static String mixing(Options options) {
        Option.Across across = options.get(Option.ACROSS);
        boolean automatic = options.denoises() || options.get(Option.SIGMA_RANGE).length == 0
                || options.get(Option.SIGMA_Z).isNaN();
        return Outlook.mixing(options.denoises() ? across.includes(2) : options.get(Option.SIGMA_Z) != 0,
                options.denoises() ? across.includes(3) : options.get(Option.SIGMA_T) != 0)
                + (automatic ? " What is automatic is worked out for each file, and listed in the report." : "");
    }
}
