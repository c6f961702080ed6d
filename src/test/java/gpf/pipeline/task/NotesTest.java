package gpf.pipeline.task;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Images;
import gpf.app.fiji.images.ImageRequest;
import gpf.app.fiji.images.ImageRun;
import gpf.pipeline.options.MacroText;
import gpf.support.Message;
import gpf.support.Vocabulary;
import ij.ImagePlus;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a user is told: once, and in plain words. */
class NotesTest {
    private static RunRecord record(ImagePlus image, String options) {
        ImageRun run = new ImageRun(image, null, new ImageRequest(MacroText.parse(options, name -> null)));
        run.runQuietly();
        return run.record();
    }

    @ParameterizedTest
    @CsvSource({"0,each channel", "1,'each of channels 2, 3 and 4'", "3,channel 4"})
    void aNoteOnSeveralChannelsIsSaidOnce(int noisy, String named) {
        double[] noise = Images.all(Images.counts(16, 64, 1, 50));
        ImagePlus image = Images.of(16, new long[] {64, 64, 1, 1}, IntStream.range(0, 4)
                .mapToObj(channel -> channel < noisy ? noise : new double[noise.length]).toArray(double[][]::new));
        for (String options : List.of("mode=denoise", "mode=filter")) {
            assertEquals(List.of("No noise was found in " + named), record(image, options).notes().stream()
                    .map(note -> note.toString().replaceFirst(", so .*", "")).toList());
        }
    }

    @Test
    void aLogRefersToEarlierNotesAndStillShowsThatTheyWarn() {
        RepeatedNotes said = new RepeatedNotes();
        Message mixed = Message.note("Mixed.");
        Message warning = Message.joined(List.of(mixed, Message.warning("odd.")));
        List<Message> notes = List.of(mixed, warning, Message.EMPTY, mixed, warning, Message.EMPTY);
        assertEquals(List.of("Mixed.", "Mixed. Warning: odd.", "", "The same notes as for 0.",
                "The same warning as for 1.", ""), IntStream.range(0, notes.size())
                .mapToObj(i -> said.shortened(String.valueOf(i), notes.get(i), Vocabulary.OPTIONS)).toList());
    }

    @Test
    void thePlainSummaryHasTheImagesOwnUnits() {
        ImagePlus image = Images.acquire(40, 30, 2, 4, 1);
        String given = "mode=denoise noise=[15.2 8.44] gain=0 correlation=0 scales=0.771/0.771/0.3";
        assertEquals("Noise: 15 and 8.4 grey levels (by channel). Smooths over about 0.15 \u00b5m, and further where "
                + "the image is flat. Uses neighbouring slices where they agree.",
                record(image, given).plainSummary().text(false));
        assertEquals("Smooths over about 0.4 \u00b5m. Uses neighbouring slices, over 0.75 \u00b5m. Differences up to "
                + "about 40 grey levels are smoothed, and much larger ones are kept as edges.",
                record(image, "sigma_z=1.5 sigma_range=40").plainSummary().text(false));
        image.setCalibration(null);
        image.getCalibration().setValueUnit("photons");
        assertTrue(record(image, "sigma_z=1.5 sigma_range=40").plainSummary().text(true).matches("Smooths over "
                + "about 2 pixels. Uses neighbouring time points, over 1.5 frames. .* about 40 photons.*"));
        assertTrue(record(image, "sigma_xy=1 sigma_z=1 sigma_range=40").plainSummary().text(false)
                .startsWith("Smooths over about 1 pixel. Uses neighbouring slices, over 1 slice. "));
    }
}
