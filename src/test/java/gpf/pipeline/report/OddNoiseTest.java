package gpf.pipeline.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Images;
import gpf.app.cli.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file is odd for its gain, and not for its brightness. */
class OddNoiseTest {

    @TempDir
    private Path folder;

    private void acquire(String name, double photons, double gain) throws IOException {
        long[] size = {128, 128, 1, 1};
        Random random = new Random(name.hashCode());
        Cli.save(Images.of(16, size, Arrays.stream(Images.cells(size, 0, name.hashCode())).map(light -> 100
                + gain * Images.poisson(photons * (light + 0.1), random) + 3 * random.nextGaussian()).toArray()),
                folder.resolve("in/" + name + ".tif"));
    }

    private List<String> odd(String table) throws IOException {
        List<String> names = Cli.column(folder.resolve("out/" + table), "output");
        List<String> verdicts = Cli.column(folder.resolve("out/" + table), "odd");
        assertTrue(Set.of("yes", "no").containsAll(verdicts), verdicts.toString());
        return IntStream.range(0, names.size()).filter(i -> verdicts.get(i).equals("yes")).mapToObj(names::get)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"6,6,50,--mode=denoise", "6,6,100,--mode=denoise --measure-on=sample", "9,3,50,--mode=filter",
        "3,9,100,--sigma-range=30 --report=html", "6,6,25,--mode=denoise --noise=15"})
    void twiceTheGainIsFoundAmongControlsAndBrighterSamples(int controls, int treated, double photons, String options)
            throws IOException {
        for (int i = 0; i < controls + treated; i++) {
            acquire((i < controls ? "control" : "treated") + i, i < controls ? 50 : 100, 2);
        }
        acquire("slip", photons, 4);
        Cli.run((Object[]) (folder.resolve("in") + " " + folder.resolve("out") + " " + options).split(" ")).expect(0);
        assertEquals(List.of("slip.tif"), odd("gpf-report.csv"));
        List<String> gains = Cli.column(folder.resolve("out/gpf-report.csv"), "own_gain");
        for (int i = 0; i < gains.size(); i++) {
            assertEquals(i == controls ? 4 : 2, Math.round(Double.parseDouble(gains.get(i)) / 2) * 2, gains.toString());
        }
    }

    @Test
    void channelsInFilesOfTheirOwnAreTakenApartAlsoOverSeveralRuns() throws IOException {
        for (int i = 0; i < 8; i++) {
            acquire("s" + i + "_w1", 60, 2);
        }
        for (int i = 0; i < 3; i++) {
            acquire("s" + i + "_w2", 60, 4);
        }
        Cli.run(folder.resolve("in"), folder.resolve("out"), "--mode=denoise").expect(0);
        assertEquals(List.of(), odd("gpf-report.csv"));
        acquire("s8_w1", 60, 4);
        Cli.run(folder.resolve("in"), folder.resolve("out"), "--mode=denoise", "--skip-existing").expect(0);
        assertEquals(List.of("s8_w1.tif"), odd("gpf-report-2.csv"));
    }

    @ParameterizedTest
    @CsvSource({"a_w1DAPI_s3.TIF,w1", "p_B02_s1_w2C3F1A2B4-77AA.tif,w2", "r01c01f01p01-ch2sk1.tiff,ch2",
        "x_z003_ch00.tif,ch00", "C2-cell.tif,c2", "day/cell 3 GFP.tif,gfp", "cell_561.tif,561", "a_c1.png,c1",
        "plate_C10_f2.tif,''", "well_C1.tif,''", "cell-4.tif,''", "w12_treated.tif,''", "reduced_0488.tif,''"})
    void aNameTellsItsChannel(String name, String tag) {
        assertEquals(tag, OddNoise.tagOf(name));
    }
}
