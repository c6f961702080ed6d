"""Filters a NumPy array from Python, through JPype.

    python3 smooth_numpy.py target/gpf-cli.jar in.npy out.npy
"""
import sys

import jpype
import numpy


def smooth(array, sigmas, sigma_range):
    """Returns float32. The sigmas are in pixels and in the array's order, as in (z, y, x)."""
    images = jpype.JClass("net.imglib2.img.array.ArrayImgs")
    # ImgLib2 counts the fastest axis first, and NumPy last.
    size = array.shape[::-1]
    pixels = jpype.JArray(jpype.JFloat)(numpy.ascontiguousarray(array, numpy.float32).ravel())
    result = jpype.JArray(jpype.JFloat)(array.size)
    settings = jpype.JClass("gpf.GpfSettings").of([float(sigma) for sigma in sigmas[::-1]], float(sigma_range))
    jpype.JClass("gpf.BilateralGpf").filter(images.floats(pixels, *size), images.floats(result, *size), settings)
    return numpy.array(result).reshape(array.shape)


if __name__ == "__main__":
    jar, source, target = sys.argv[1:]
    # The flag lets the filter use Java's Vector API; leave it out on Java 8. Only Debian's JPype needs the second jar.
    jpype.startJVM("--add-opens=java.base/java.lang=ALL-UNNAMED", classpath=[jar, "/usr/share/java/org.jpype.jar"])
    numpy.save(target, smooth(numpy.load(source), (1, 2, 2), 40))
