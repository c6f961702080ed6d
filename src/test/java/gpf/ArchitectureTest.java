package gpf;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Imports point one way: cli, batch, imagej, the Op, the engine. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter().importPath("target/classes");

    @Test
    void eachLayerSeesOnlyThoseBelowAndItsOwnLibraries() {
        List<String> allowed = new ArrayList<>(List.of("java.."));
        String[][][] layers = {
            {{"gpf.engine"}, {}},
            {{"gpf", "gpf.internal"}, {"net.imglib2.."}},
            {{"gpf.imagej.."}, {"ij..", "org.scijava.."}},
            {{"gpf.batch.."}, {"javax..", "org.w3c..", "org.xml.."}},
            {{"gpf.cli"}, {"picocli..", "com.twelvemonkeys.."}},
        };
        for (String[][] layer : layers) {
            allowed.addAll(List.of(layer[0]));
            allowed.addAll(List.of(layer[1]));
            classes().that().resideInAnyPackage(layer[0]).should().onlyDependOnClassesThat()
                    .resideInAnyPackage(allowed.toArray(String[]::new)).check(PRODUCT);
        }
    }

    @Test
    void onlyCommandsNeedSciJava() {
        noClasses().that().haveSimpleNameNotEndingWith("Command").should().dependOnClassesThat()
                .resideInAPackage("org.scijava..").check(PRODUCT);
    }
}
