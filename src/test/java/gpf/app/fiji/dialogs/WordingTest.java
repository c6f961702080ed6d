package gpf.app.fiji.dialogs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import gpf.pipeline.options.Option;
import gpf.pipeline.options.Options;
import gpf.pipeline.options.Remedy;
import gpf.support.Failures;
import gpf.support.FileFailure;
import gpf.support.Message;
import gpf.support.Refusal;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Messages in the words of a dialog. */
class WordingTest {
    private static String worded(Message message) {
        return message.in(term -> Wording.words(term, Wording.of(term.key()) == null ? null : Wording.of(term.key())
                .label));
    }

    @Test
    void optionsAndRemediesBecomeLabels() {
        assertEquals("Use \"Result type: 32-bit\" to measure it.",
                worded(Message.note("Use ", Option.OUTPUT_TYPE.at("float"), " to measure it.")));
        assertEquals("Raise \"Smoothing width\".", worded(Message.note("Raise ", Option.SIGMA_XY, ".")));
        assertEquals("\"Width in depth: auto\"", worded(Message.note(Option.SIGMA_Z.at("auto"))));
        assertEquals("With \"Use neighbouring time points\"", worded(Message.note("With ", Remedy.MIX_FRAMES)));
        assertEquals("noise", worded(Message.note(Option.NOISE)));
    }

    @Test
    void theUsersTextStays() {
        Exception refusal = assertThrows(Refusal.class, () -> new Options(Map.of("tolerance", "a sigma_xy b")));
        assertEquals("\"Largest error\" must be from 1e-5 to 0.5, not \"a sigma_xy b\"",
                worded(Failures.message(new FileFailure(Failures.message(refusal)))));
        assertEquals("my sigma_z file.tif: \"Smoothing width\"", worded(Failures.message(
                new FileFailure(new Refusal(Option.SIGMA_XY), "my sigma_z file.tif"))));
    }
}
