package gpf.app.fiji.dialogs;

import gpf.pipeline.batch.BatchSettings;
import gpf.pipeline.options.Option;
import gpf.pipeline.options.Options;
import gpf.support.Failures;
import gpf.support.Message;
import gpf.support.Vocabulary;
import ij.gui.GenericDialog;
import ij.measure.Calibration;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/** The dialog of either batch command. */
public final class BatchDialog {
    private static final int STATUS_LINES = 3;
    private static final int REGION_COLUMNS = 20;

    private final boolean denoises;
    private final GenericDialog dialog;
    private final Form form;
    private final Neighbours neighbours;

    public BatchDialog(Option.Mode mode, String label) {
        denoises = mode == Option.Mode.DENOISE;
        dialog = new GenericDialog(label.replace("...", ""));
        form = new Form(dialog, denoises ? "gpf.denoise.batch." : "gpf.batch.", denoises
                ? "Removes noise from each image of a folder." : "Smooths each image of a folder, and keeps its edges "
                + "sharp.");
        neighbours = new Neighbours(form, mode);
        form.addPath(Option.INPUT.key(), true);
        form.addFlag(Option.RECURSIVE.key(), false);
        form.addPath(Option.OUTPUT.key(), true);
        form.addChoice(Wording.EXISTING);
        form.addFlag(Option.REPORT.key(), true);
        if (denoises) {
            addDenoiserRows();
        } else {
            addFilterRows();
        }
        form.addText(Option.CHANNELS.key(), Option.CHANNELS.defaultValue());
        form.addMoreOptions();
        addFileRows();
        if (!denoises) {
            form.addChoice(Option.UNITS.key());
            form.addText(Option.GUIDE.key(), Option.GUIDE.defaultValue());
            FilterRows.addRare(form);
        }
        form.finish(STATUS_LINES, "batch.html");
    }

    private void addDenoiserRows() {
        form.addChoice(Option.MEASURE_ON.key());
        form.addPath(Wording.REFERENCE, false);
        DenoiseDialog.addCommonRows(form);
        neighbours.addRows(width -> { });
    }

    private void addFilterRows() {
        form.addNumber(Option.SIGMA_XY, Option.SIGMA_XY.defaultValue());
        form.addNumber(Option.SIGMA_RANGE, Option.SIGMA_RANGE.defaultValue());
        FilterRows.labelRange(form, new Calibration());
        neighbours.addRows(width -> form.addNumber(width, width == Option.SIGMA_Z ? "auto" : "1"));
    }

    private void addFileRows() {
        form.addText(Option.PATTERN.key(), "");
        form.addFlag(Option.SLICES.key(), false);
        form.addText(Option.SERIES.key(), "");
        form.addText(Option.REGION.key(), "").setColumns(REGION_COLUMNS);
        Stream.of(Option.AXES, Option.VOXEL_SIZE).forEach(option -> form.addText(option.key(), ""));
        form.addChoice(Option.OUTPUT_TYPE.key());
        Stream.of(Option.FORMAT, Option.COMPRESSION, Option.NGFF)
                .forEach(option -> form.addChoice(option.key()));
    }

    /** Waits for valid options, which have no mode. Cancel is a CancellationException. */
    public Map<String, String> ask() {
        dialog.addDialogListener((source, event) -> event == null || check());
        dialog.getButtons()[0].setEnabled(check());
        dialog.showDialog();
        if (!dialog.wasOKed()) {
            throw new CancellationException();
        }
        form.remember();
        Map<String, String> options = values();
        Map<String, String> chosen = new BatchSettings(options).options.toMap();
        Option.of(Option.Scope.TASK).forEach(option -> options.remove(option.key()));
        options.putAll(chosen);
        options.remove(Option.MODE.key());
        return options;
    }

    /** The labels of its rows, for messages that name options. */
    public Vocabulary vocabulary() {
        return form;
    }

    private boolean picksFile() {
        return Wording.REFERENCE.equals(form.text(Option.MEASURE_ON.key()));
    }

    private Map<String, String> values() {
        Map<String, String> values = form.values();
        if (!form.text(Wording.EXISTING).equals(Wording.UNSET)) {
            values.put(form.text(Wording.EXISTING), null);
        }
        values.replace(Option.REPORT.key(), BatchSettings.HTML);
        if (picksFile()) {
            values.put(Option.MEASURE_ON.key(), form.text(Wording.REFERENCE));
        }
        if (denoises) {
            values.put(Option.MODE.key(), "denoise");
            values.put(Option.ACROSS.key(), neighbours.across());
        }
        return values;
    }

    private boolean check() {
        neighbours.update();
        form.setEnabled(Wording.REFERENCE, picksFile());
        FilterRows.labelWidths(form, "the file's unit", false);
        String missing = isEmpty(Option.INPUT.key()) || isEmpty(Option.OUTPUT.key())
                ? "Choose an input folder and an output folder." : picksFile() && isEmpty(Wording.REFERENCE)
                ? "Choose the file on which the noise is measured." : null;
        try {
            form.setStatus(missing != null ? Message.note(missing) : forecast(new BatchSettings(values()).options),
                    false);
            return missing == null;
        } catch (IllegalArgumentException e) {
            form.setStatus(Failures.message(e), true);
            return false;
        }
    }

    private boolean isEmpty(String key) {
        return form.text(key).trim().isEmpty();
    }

    private Message forecast(Options options) {
        boolean alike = denoises ? !isEmpty(Option.MEASURE_ON.key()) : !options.leavesOpen(Option.SIGMA_RANGE);
        return Message.note(alike ? "All files are treated alike."
                : Message.note("Each file is treated according to its own noise. To compare conditions, ",
                denoises ? "measure the noise once." : Message.note("give ", Option.SIGMA_RANGE, " a number.")),
                neighbours.usesSlices() ? " A stack that does not say what its planes are counts as slices."
                : !neighbours.usesFrames() ? " Each plane is treated alone; if your stacks are volumes, use "
                + "neighbouring slices." : denoises ? " A stack that does not say what its planes are counts as time "
                + "points." : "");
    }
}
