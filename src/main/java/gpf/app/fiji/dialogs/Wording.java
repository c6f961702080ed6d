package gpf.app.fiji.dialogs;

import gpf.pipeline.batch.BatchSettings;
import gpf.pipeline.options.Option;
import gpf.pipeline.options.Remedy;
import gpf.support.Term;
import java.util.HashMap;
import java.util.Map;

/** The labels and the help of all rows, for someone who has never heard of a sigma. */
final class Wording {
    static final String VIEW = "view";
    static final String PLANES = "planes";
    static final String USE_SLICES = "use_slices";
    static final String USE_FRAMES = "use_frames";
    static final String EXISTING = "existing";
    static final String REFERENCE = "reference";
    /** The value that stands for leaving an option out. */
    static final String UNSET = "";
    static final String SLICES = "z";
    static final String TIMES = "t";
    /** Ends the label of {@link #USE_FRAMES} for the denoiser. */
    static final String FRAMES_GAIN = " (less noise, and cells keep their traces)";

    private static final Map<String, Row> ROWS = new HashMap<>();

    static {
        defineFilter();
        defineDenoiser();
        definePlanes();
        defineResult();
        defineBatch();
        defineFiles();
    }

    private Wording() {
    }

    static Row of(String key) {
        return ROWS.get(key);
    }

    private static Row row(String key, String label, String help) {
        return ROWS.computeIfAbsent(key, unused -> new Row(key, label, help));
    }

    private static void defineFilter() {
        row(Option.UNITS.key(), "Widths are in", "Pixels, or the unit in Image &gt; Properties.")
                .offers("pixels", "pixels").offers("physical", "the unit of each file");
        row(Option.SIGMA_XY.key(), "Smoothing width", "How far around each pixel to average. Start at half the width "
                + "of the finest structure that you want to keep. Other programs call it the spatial sigma.");
        row(Option.SIGMA_RANGE.key(), "Smooth differences up to", "Neighbours that differ by less than this are "
                + "averaged. A step of three times as much is an edge, and stays sharp. Raise it if grain remains, and "
                + "lower it if dim structures fade. With auto it is chosen from the noise; give a number to treat "
                + "several images alike, or one number for each channel. Other programs call it the range sigma.");
        row(Option.GUIDE.key(), "Take edges from", "A dim channel can be smoothed along the edges of a bright one, or "
                + "of another image. All channels together keep the edge between two stains and leave no coloured "
                + "fringes, but get slow with wide smoothing. The brightness stays quick. In a batch, type none, "
                + "channels, channel:2, luminance or the path of a file.");
        row(Option.KERNEL.key(), "Neighbours count", "Usually near ones count more, as in a Gaussian blur. In a box "
                + "they all count alike, and the widths are its radii in whole pixels.")
                .offers("gaussian", "more if near").offers("box", "alike, in a box");
        row(Option.BORDER.key(), "Beyond the border", "What is taken to lie outside the image. Change it only to "
                + "match another program.").offers("ignore", "nothing").offers("mirror", "a mirror image")
                .offers("replicate", "the last pixel");
        row(Option.TOLERANCE.key(), "Largest error", "The fast method stays this close to the exact filter at every "
                + "pixel. 0.01 is a hundredth of the difference that is smoothed. Smaller values take longer.");
        row(Option.DEGREE.key(), "Polynomial degree", "Leave it on auto. A number gives the method exactly as it was "
                + "published, with no limit on its error.");
    }

    private static void defineDenoiser() {
        row(Option.STRENGTH.key(), "Strength", "At 1, only noise is removed. More looks smoother, but can erase faint "
                + "spots. Give one number, or one for each channel.");
        row(Option.HOT_PIXELS.key(), "Hot pixels", "Single pixels that are far brighter or darker than all their "
                + "neighbours, as a camera's faulty ones are. Keep them if your spots may be only one pixel wide.")
                .offers("keep", "keep them").offers("remove", "remove them");
        row(Option.MEASURE_ON.key(), "Measure the noise", "To compare conditions, measure once, so that all files get "
                + "the same treatment. They should have been taken with the same settings of the detector; a file "
                + "whose noise does not fit gets a note.").offers(UNSET, "in each file")
                .offers(BatchSettings.SAMPLE, "once, on a sample of the folder")
                .offers(REFERENCE, "once, on a file that I pick");
        row(REFERENCE, "File to measure", "A typical raw image, with both dim and bright parts.").local().forgotten();
    }

    private static void definePlanes() {
        row(PLANES, "What are the planes?", "This stack does not say whether it is a volume or a time-lapse. Until "
                + "you do, each plane is treated alone. Set the voxel depth or the frames in Image &gt; Properties, "
                + "and you are not asked.").offers(UNSET, "separate images, or not sure")
                .offers(SLICES, "slices of one volume").offers(TIMES, "time points").local().forgotten();
        row(USE_SLICES, "Use neighbouring slices", "The slices above and below help to tell noise from structure. "
                + "Many files call the planes of a time-lapse slices, too.").local().forgotten();
        row(USE_FRAMES, "Use neighbouring time points", "The frames before and after help, if the specimen moves "
                + "little. GPF Denoise then gives much cleaner frames, and the trace of a cell keeps the size and the "
                + "timing of its events. With GPF Bilateral, some of a sudden change may show a frame early.")
                .local().forgotten();
        row(Option.SIGMA_Z.key(), "Width in depth", "With auto, it reaches as far in depth as the smoothing width "
                + "does within a slice.").forgotten();
        row(Option.SIGMA_T.key(), "Width in time", "How many frames to average over, to each side.").forgotten();
    }

    private static void defineResult() {
        row(Option.CHANNELS.key(), "Channels", "The others are copied as they are. In a batch, type their numbers, as "
                + "in 1,3.").forgotten();
        row(Option.THIS_PLANE.key(), "This plane only", "The result is only the slice or time point on show, with "
                + "all its channels. Its neighbours can still help.").forgotten();
        row(Option.IGNORE_SELECTION.key(), "Change the whole image, and not only the selection", "This is offered "
                + "while the image has a selection. Without the tick, all outside it stays raw.").forgotten();
        Row view = row(VIEW, "Preview shows", "The result; the input on the left and the result on the right; or what "
                + "was removed. That should look like even grain. Any structure in it is being lost.").local();
        PreviewPicture.VIEWS.forEach(name -> view.offers(name, name));
        row(Option.OUTPUT_TYPE.key(), "Result type", "32-bit values are not rounded to whole numbers. Automatic keeps "
                + "the input's type, except that the denoiser takes 32 bits for a very dim image.")
                .offers(UNSET, "automatic").offers("same", "as the input").offers("float", "32-bit");
        row(Option.IN_PLACE.key(), "Overwrite this image",
                "Changes the image itself, and makes no new one. For a stack, that cannot be undone.").forgotten();
        row(Option.SAVE_TO.key(), "Save result as",
                "Writes the result into this new TIFF file, so that it need not fit in memory.").forgotten();
    }

    private static void defineBatch() {
        row(Option.INPUT.key(), "Input folder", "Its files are only read. For an OME-Zarr on the web, paste its "
                + "https:// address here, and choose an output folder that exists.");
        row(Option.OUTPUT.key(), "Output folder", "It is made if it does not exist.");
        row(Option.RECURSIVE.key(), "Include subfolders", "They are mirrored in the output folder.");
        row(EXISTING, "If a result exists", "Skipping carries on with a run that was stopped.")
                .offers(UNSET, "keep it, and report that").offers(Option.SKIP_EXISTING.key(), "skip the file")
                .offers(Option.OVERWRITE.key(), "replace it").local().forgotten();
        row(Option.REPORT.key(), "Make a report with pictures", "Writes gpf-report.html into the output folder. Open "
                + "it in a web browser to see what failed, which file is odd, and what was removed from each image. "
                + "In a macro, this is report=html.");
        row(Option.PATTERN.key(), "Only names like", "For example *_w1.tif, where * stands for any text.");
        row(Option.SLICES.key(), "Each folder is one stack", "Its numbered files are the slices.");
    }

    private static void defineFiles() {
        row(Option.FORMAT.key(), "File format", "Automatic is OME-Zarr for an OME-Zarr, and otherwise ImageJ's "
                + "TIFF.").offers(UNSET, "automatic").offers("tiff", "ImageJ TIFF").offers("ome-tiff", "OME-TIFF")
                .offers("ome-zarr", "OME-Zarr");
        row(Option.COMPRESSION.key(), "Compress TIFF", "Makes files smaller, and changes no pixel.")
                .offers(UNSET, "no").offers("deflate", "yes, without loss");
        row(Option.NGFF.key(), "OME-Zarr version", "Automatic is the input's, or else 0.4.")
                .offers(UNSET, "automatic").offers("0.4", "0.4").offers("0.5", "0.5");
        row(Option.SERIES.key(), "Only these series", "For files that hold several images: their numbers, as in 2 "
                + "or 1,4-6.").forgotten();
        row(Option.REGION.key(), "Only this region", "To try a corner of a large image. For example, x=0:512 "
                + "y=0:512 z=0:20 is the top left corner of the first 20 slices. Positions count from 0.").forgotten();
        row(Option.AXES.key(), "Order of planes", "For files that name their planes wrongly: T if they are time "
                + "points, Z if slices, or ZC2 for slices of two channels each.").forgotten();
        row(Option.VOXEL_SIZE.key(), "Voxel size", "Replaces that of the files: width, height and depth in "
                + "\u00b5m, as in 0.2 0.2 1.").forgotten();
    }

    /** A term in a dialog's words. The label is that of the row with its key, or null if the dialog has none. */
    static String words(Term term, String label) {
        if (term.is(Remedy.KEEP_PLANES_APART)) {
            return "untick the use of neighbouring planes";
        } else if (term.is(Remedy.MIX_FRAMES)) {
            return quoted(of(USE_FRAMES).label);
        } else if (term.is(Remedy.REPLACE_OR_SKIP)) {
            return "See " + quoted(of(EXISTING).label);
        } else if (label == null) {
            return term.words();
        }
        return quoted(term.value() == null ? label
                : label + ": " + of(term.key()).choices.getOrDefault(term.value(), term.value()));
    }

    private static String quoted(String words) {
        return '"' + words + '"';
    }
}
