package gpf.app.fiji.images;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Images;
import gpf.Scenes;
import gpf.support.Numbers;
import ij.ImagePlus;
import ij.gui.OvalRoi;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs on one plane of an open image, and on or past its selection. */
class ImagePartsTest {

    private static short[] plane(ImagePlus image, int channel, int slice, int frame) {
        return (short[]) image.getStack().getPixels(image.getStackIndex(channel, slice, frame));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sigma_z=1 sigma_t=1", "mode=denoise across=zt"})
    void thisPlaneIsThatOfAWholeRunAndTheOnlyOneThatChanges(String options) {
        ImagePlus input = Images.acquire(60, 50, 2, 5, 3);
        input.getStack().setSliceLabel("here", input.getStackIndex(2, 4, 2));
        input.setPosition(2, 4, 2);
        ImagePlus whole = Images.filter(input, null, options);
        ImagePlus one = Images.filter(input, null, options + " this_plane");
        assertArrayEquals(new int[] {60, 50, 2, 1, 1}, one.getDimensions());
        assertEquals("here", one.getStack().getSliceLabel(2));
        assertEquals("slice 4, frame 2", one.getStringProperty("gpf.plane"));
        assertTrue(one.getStringProperty("gpf.macro").contains(" this_plane"));
        ImagePlus expected = Images.acquire(60, 50, 2, 5, 3);
        for (int channel = 1; channel <= 2; channel++) {
            short[] alone = plane(one, channel, 1, 1);
            short[] inWhole = plane(whole, channel, 4, 2);
            IntStream.range(0, alone.length).forEach(i -> assertEquals(inWhole[i], alone[i], 1));
            System.arraycopy(alone, 0, plane(expected, channel, 4, 2), 0, alone.length);
        }
        Images.filter(input, null, options + " this_plane in_place");
        assertArrayEquals(Images.all(expected), Images.all(input));
        Scenes.assertRefused("exclude", () -> Images.filter(input, null, "this_plane save_to=a.tif"));
    }

    @Test
    void aSelectionIsSaidAndShownUnlessItIsIgnoredOrHoldsAll() {
        ImagePlus input = Images.acquire(60, 50, 1, 2, 1);
        ImagePlus whole = Images.filter(input, null, "");
        input.setRoi(new OvalRoi(5, 6, 8, 9));
        ImagePlus part = Images.filter(input, null, "");
        assertEquals(input.getRoi(), part.getRoi());
        assertTrue(part.getStringProperty("gpf.note").startsWith("Only the selection, of 8 x 9 pixels"));
        ImagePlus ignored = Images.filter(input, null, "ignore_selection");
        input.setRoi(0, 0, 60, 50);
        for (ImagePlus result : List.of(ignored, Images.filter(input, null, ""))) {
            assertArrayEquals(Images.all(whole), Images.all(result));
            assertEquals(whole.getInfoProperty(), result.getInfoProperty());
            assertNull(result.getRoi());
        }
    }

    @Test
    void showInfoHasTheWidthThatTheDialogStates() {
        ImagePlus input = Images.acquire(80, 70, 1, 1, 1);
        input.setCalibration(null);
        ImageRun run = new ImageRun(input, null, new ImageRequest(Map.of("mode", "denoise")));
        double width = run.run().getNumericProperty("gpf.sigma_x_pixels");
        String stated = run.record().plainSummary().text(false);
        assertTrue(stated.contains("over about " + Numbers.format(Numbers.rounded(width, 2)) + " pixel"), stated);
    }
}
