package gpf.algorithm.simd.vector;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** The widest vectors that the processor has. */
final class Vectors {
    static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    static final int LANES = FLOATS.length();
    /** A cast tells HotSpot the class of a vector, which it would otherwise have to learn from slow runs. */
    static final Class<? extends FloatVector> EXACT = FLOATS.vectorType().asSubclass(FloatVector.class);
    static final Class<? extends IntVector> EXACT_INTS =
            IntVector.SPECIES_PREFERRED.vectorType().asSubclass(IntVector.class);

    private Vectors() {
    }
}
