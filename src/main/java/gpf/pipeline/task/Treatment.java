package gpf.pipeline.task;

import gpf.NoiseEstimate;
import gpf.Operator;
import gpf.Progress;
import gpf.Tiling;
import gpf.image.Channel;
import gpf.support.Message;
import java.util.Collections;
import java.util.List;

/** What one mode does to the channels of a volume. */
interface Treatment {
    /** Settles what is automatic, and enters all that is used into the task's {@link RunRecord}. */
    void measure(Progress progress);

    /** Reads no pixels. Before {@link #measure}, it may be only typical. */
    Tiling tiling(int channel);

    /** False for a channel that is copied. */
    boolean changes(int channel);

    /** The channels that are filtered in one go with this one, in order. They share its tiling and its operator. */
    default List<Integer> together(int channel) {
        return Collections.singletonList(channel);
    }

    /** The channel's guide, or null. */
    Channel edges(int channel);

    /** After {@link #measure}. */
    Operator operator(int channel, Progress progress);

    /** The intensity that errors must stay well below; 0 if only the spread of the channel tells. */
    double precision(int channel);

    /** The noise that was measured in this very image; null if the options made that needless. */
    NoiseEstimate measuredNoise(int channel);

    /** Whether a channel is so dim that whole numbers would hide what this mode has made of it. */
    default boolean hasFewCounts(int channel) {
        return false;
    }

    /** Takes what a whole run did into the task's {@link RunRecord}. */
    default void conclude(RunStatistics statistics) {
    }

    /** What helps, besides more memory, if there is too little. */
    Message memoryAdvice();

    /** Why a channel might have come out next to unchanged, and what to do about it. */
    Message whyUnchanged(int channel);
}
