package gpf.task;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Images;
import ij.ImagePlus;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Photon counts keep their mean, or the user is told. */
class ResultTypeTest {
    private static double sum(ImagePlus image) {
        return Arrays.stream(Images.all(image)).sum();
    }

    @ParameterizedTest
    @CsvSource({"0.03,16,1", "0.3,16,1", "0.8,16,1", "2.3,8,1", "0.3,8,10", "6.3,16,10"})
    void theResultIsFloatWhereRoundingWouldMoveTheMean(double photons, int bits, int slices) {
        ImagePlus input = Images.counts(bits, 160, slices, photons);
        ImagePlus result = Images.filter(input, null, "mode=denoise");
        assertEquals(32, result.getBitDepth());
        assertEquals(1, sum(result) / sum(input), 0.005);
        assertTrue(result.getInfoProperty().contains("The result is 32-bit"));
        assertEquals("float", result.getStringProperty("gpf.output_type"));
        assertArrayEquals(Images.all(result), Images.all(Images.filter(input, null,
                "mode=denoise " + result.getStringProperty("gpf.macro").split("\"")[3])));
    }

    @ParameterizedTest
    @ValueSource(strings = {"output_type=same", "in_place"})
    void aTypeThatMustStayStaysWithANote(String option) {
        ImagePlus result = Images.filter(Images.counts(16, 100, 1, 0.8), null, "mode=denoise " + option);
        assertEquals(16, result.getBitDepth());
        assertTrue(result.getInfoProperty().contains("moves the mean of the image by more than 1 %"));
        assertEquals(option.contains("same"), result.getStringProperty("gpf.macro").contains("output_type=same"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {5, 20.3, 300})
    void aMeanThatRoundingKeepsKeepsItsType(double photons) {
        ImagePlus input = Images.counts(16, 200, 1, photons);
        ImagePlus result = Images.filter(input, null, "mode=denoise");
        assertEquals(16, result.getBitDepth());
        assertEquals(1, sum(result) / sum(input), 0.01);
        assertFalse(result.getInfoProperty().contains("gpf.note"));
    }
}
