#@ CommandService command
#@ ImagePlus imp
#@output ImagePlus smoothed
from gpf.imagej import FilterCommand

smoothed = command.run(FilterCommand, False, "image", imp, "sigma_xy", 2, "sigma_range", 40).get().getOutput("result")
