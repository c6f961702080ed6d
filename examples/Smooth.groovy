#@ CommandService command
#@ ImagePlus imp
#@output ImagePlus smoothed
import gpf.imagej.FilterCommand

smoothed = command.run(FilterCommand, false, "image", imp, "sigma_xy", 2, "sigma_range", 40).get().getOutput("result")
