package gpf.pipeline.options;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Border;
import gpf.Scenes;
import gpf.app.fiji.images.ImageRequest;
import ij.macro.Interpreter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {
    private static ImageRequest parse(String text) {
        return new ImageRequest(MacroText.parse(text, Map.of("width", "3.5", "name", "a b")::get));
    }

    @Test
    void defaultsAreThoseOfTheManual() {
        Options options = parse("").options;
        assertEquals("filter all 2 0 0 pixels auto 0.01 auto ignore gaussian same none 1 z keep" + " auto".repeat(5),
                Option.of(Option.Scope.TASK).stream().map(options::text).collect(Collectors.joining(" ")));
        assertFalse(parse("").inPlace);
    }

    @Test
    void bracketsQuotesVariablesAndFlagsAreRead() {
        ImageRequest request = parse(" sigma_xy=&width\tsigma_range=[40  1e2 .5] guide=&name in_place border=Mirror ");
        assertEquals(3.5, request.options.get(Option.SIGMA_XY));
        assertEquals(List.of(40.0, 100.0, 0.5), request.options.get(Option.SIGMA_RANGE));
        assertEquals("a b", request.options.get(Option.GUIDE).text);
        assertEquals(Border.MIRROR, request.options.get(Option.BORDER));
        assertTrue(request.inPlace);
        assertFalse(parse("in_place=false").inPlace);
        assertEquals("x [1] sigma_xy=9", parse("guide=[x [1] sigma_xy=9]").options.get(Option.GUIDE).text);
        assertEquals("x]", parse("guide='x]'").options.get(Option.GUIDE).text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"sigma=2|\"sigma\"", "range_sigma_xy=2|range_sigma_xy", "stack|stack",
        "sigma_xy=abc|sigma_xy", "sigma_xy=0|sigma_xy", "sigma_xy=1001|sigma_xy", "sigma_xy=2d|sigma_xy",
        "sigma_xy=0x10|sigma_xy", "sigma_xy=|sigma_xy", "sigma_xy|sigma_xy", "sigma_xy=2,5|decimal point",
        "sigma_z=-1|sigma_z", "sigma_t=auto|sigma_t", "sigma_range=NaN|sigma_range", "sigma_range=1e999|sigma_range",
        "sigma_range=[40 0]|sigma_range", "sigma_range=[ ]|sigma_range", "sigma_range=[40|closing",
        "tolerance=0.6|tolerance",
        "tolerance=1e-6|tolerance", "degree=2.5|degree", "degree=-1|degree", "border=wrap|border", "units=mm|units",
        "output_type=byte|output_type", "guide=channel:0|guide", "guide=channel:x|guide", "in_place=maybe|in_place",
        "sigma_xy=1 sigma_xy=2|twice", "sigma_xy=&missing|missing", "save_to=a.png|save_to", "mode=blur|mode",
        "mode=denoise sigma_xy=2|sigma_xy is an option of the filter", "mode=denoise guide=none|guide",
        "strength=2|needs mode=denoise", "mode=denoise strength=0|strength", "mode=denoise across=x|across",
        "mode=denoise noise=-1|noise", "mode=denoise correlation=1|correlation", "mode=denoise scales=1//2|scales",
        "mode=denoise scales=1/1/1/1/1|scales", "mode=denoise hot_pixels=yes|hot_pixels", "gain=1|needs mode=denoise",
        "mode=denoise gain=-1|gain", "mode=denoise brightness=5|darkest/usual",
        "channels=0|channels", "channels=1,,3|channels", "channels=3-1|channels", "channels=red|channels",
        "mode=denoise strength=[1 11]|strength", "mode=denoise gain=[1 -1] brightness=[1/2 auto]|gain",
        "mode=denoise brightness=5/4|brightness", "mode=denoise brightness=1/2/3|brightness"})
    void badInputIsNamed(String text, String named) {
        Scenes.assertRefused(named, () -> parse(text));
    }

    @Test
    void typedNumbersMayHaveADecimalCommaUnlessItIsAmbiguous() {
        assertEquals("2.5 0.125 40", Values.withDecimalPoints(Option.NOISE, "\ufeff2,5\u00a00,125 40"));
        Scenes.assertRefused("1000 or as 1.000", () -> Values.withDecimalPoints(Option.NOISE, "1,000"));
    }

    @Test
    void anyTextSurvivesBeingWrittenIntoAMacro() {
        Random random = new Random(1);
        for (int i = 0; i < 3000; i++) {
            Map<String, String> options = new LinkedHashMap<>();
            options.put("guide", randomText(random,
                    List.of("[", "]", "'", "\"", " ", "\\", "&", "=", "a", "\n", "\u00e4", ");")));
            options.put("in_place", null);
            String literal = MacroText.arguments("x", options).substring("\"x\", ".length());
            assertEquals(options, MacroText.parse(new Interpreter().run("return " + literal + ";", ""), name -> null));
        }
    }

    @Test
    void fuzzedOptionsAreAcceptedOrRefusedButNeverCrash() {
        List<String> pieces = new ArrayList<>(List.of("=", " ", "[", "]", "'", "&", "1", "0", "-", ".", "e",
                "9999999999", ",",
                "auto", "/", "channel:", "\0", "in_place", "save_to=", "\u0663"));
        Option.of(Option.Scope.TASK).forEach(option -> pieces.add(" " + option.key() + "="));
        Random random = new Random(2);
        int accepted = 0;
        for (int i = 0; i < 50000; i++) {
            try {
                ImageRequest request = parse(randomText(random, pieces));
                assertEquals(request.toMap(), parse(MacroText.format(request.toMap())).toMap());
                accepted++;
            } catch (IllegalArgumentException refusal) {
                assertFalse(refusal instanceof NumberFormatException, refusal.toString());
            }
        }
        assertTrue(accepted > 100);
    }

    private static String randomText(Random random, List<String> pieces) {
        return random.ints(1 + random.nextInt(6), 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining());
    }
}
