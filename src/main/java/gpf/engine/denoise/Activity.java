package gpf.engine.denoise;

import gpf.engine.loops.RowLoops;

/** Tells the empty places of a plane from those with faint texture, and from those with edges. For one thread. */
final class Activity {
    /** Wide waves of this energy, in the noise's variance, make a place half structure. Noise has a fifth of it. */
    private static final float STRUCTURE_ENERGY = 0.028f;
    /** Mixed planes have about this share of the noise's variance. */
    private static final float MIXED_SHARE = 0.3f;
    /** So does this much more grain in the guide than its widest blur has. */
    private static final float STRUCTURE_GRAIN = 0.2f;
    /** The plain blur's largest share; half of it goes with waves of this energy, or with this much grain. */
    private static final float PLAIN_SHARE = 0.68f;
    private static final float PLAIN_ENERGY = 0.06f;
    private static final float PLAIN_GRAIN = 0.54f;

    private final Plane plane;
    private final Recipe recipe;
    private float[] energy;

    Activity(Recipe recipe, Plane plane) {
        this.recipe = recipe;
        this.plane = plane;
    }

    /**
     * From 0 in pure noise, which would be drawn out into worms if it were treated as structure, to 1. The waves are
     * the widest blur over its background, in units of the noise, and are overwritten.
     */
    float[] judge(float[] waves, float[] grain, float leastGrain) {
        RowLoops.multiply(waves, waves, (float) Math.pow(recipe.loudness * recipe.strength, -2), waves, 0, plane.count);
        energy = plane.blur(waves, recipe.wide, waves);
        float[] structure = plane.filled(plane.array("structure"), -leastGrain / STRUCTURE_GRAIN);
        plane.addScaled(grain, 1 / STRUCTURE_GRAIN, structure);
        plane.addScaled(energy, 1 / (STRUCTURE_ENERGY * (recipe.mixesPlanes() ? MIXED_SHARE : 1)), structure);
        for (int i = 0; i < plane.count; i++) {
            float square = structure[i] * structure[i];
            structure[i] = 1 - 1 / (1 + square * square);
        }
        return structure;
    }

    /** High where there are wide waves, but no fine ones that stand out of the noise. After {@link #judge}. */
    float[] plainShares(float[] grain) {
        float[] shares = energy;
        for (int i = 0; i < plane.count; i++) {
            shares[i] = PLAIN_SHARE - PLAIN_SHARE / (1 + shares[i] * shares[i] * (1 / (PLAIN_ENERGY * PLAIN_ENERGY)));
        }
        for (int i = 0; i < plane.count; i++) {
            float power = grain[i] * grain[i] * (1 / (PLAIN_GRAIN * PLAIN_GRAIN));
            power *= power;
            shares[i] /= 1 + power * power;
        }
        return shares;
    }
}
