"""Writes the same pixels in many forms with tifffile and libtiff, and checks results with tifffile.

    formats.py make FOLDER
    formats.py check FOLDER      (the results, filtered with --sigma-z 1 --sigma-range 20)
"""
import pathlib
import subprocess
import sys

import numpy as np
import tifffile

folder = pathlib.Path(sys.argv[2])
random = np.random.default_rng(1)
# t, z, c, y, x
hyper = (random.integers(0, 25, (2, 5, 3, 37, 43)) + 70 * (np.arange(43) > 20) + 10 * np.arange(3)[:, None, None])
hyper = hyper.astype('u2')
stack = hyper[0, :, 0]
rgb = np.moveaxis(hyper[0], 1, -1).astype('u1')
types = ['u1', 'i1', 'u2', 'i2', 'u4', 'i4', 'f4', 'f8']
offsets = {'i1': -60, 'i2': -60, 'i4': -2_000_000_000, 'u2': 40000, 'u4': 3_000_000_000}


def make():
    def write(name, data, **options):
        options.setdefault('photometric', 'minisblack')
        tifffile.imwrite(folder / name, data, **options)

    def recompress(source, name, *options):
        subprocess.run(['tiffcp', *options, folder / source, folder / name], check=True)

    for kind in types:
        data = (stack.astype('i8') + offsets.get(kind, 0)).astype(kind)
        name = f'stack-{kind}'
        write(f'{name}.tif', data, metadata=None)
        write(f'{name}-big-endian.tif', data, byteorder='>', rowsperstrip=5)
        write(f'{name}-bigtiff.TIFF', data, bigtiff=True)
        write(f'{name}-tiled.tif', data, tile=(16, 32))
        write(f'{name}-tiled-deflate.tif', data, tile=(32, 16), compression='zlib', bigtiff=True, byteorder='>')
        for codec in ['lzw', 'zip', 'packbits', 'zstd', 'lzw:2', 'zip:2'] + (['lzw:3'] if kind[0] == 'f' else []):
            if kind != 'f8' or ':2' not in codec:
                recompress(f'{name}.tif', f'{name}-{codec.replace(":", "-")}.tif', '-c', codec, '-r', '8')
    write('stack-u2-white \u00e4\u65e5.tif', stack + 40000, photometric='miniswhite', compression='zlib')
    write('stack-u2-pyramid.tif', stack + 40000, metadata=None)
    write('stack-u2-pyramid.tif', stack[0, ::4, ::4], metadata=None, append=True, subfiletype=1)
    write('stack-f2.tif', stack.astype('f2'))
    write('precise.tif', stack + 1e9 + 0.25)
    size = {'resolution': (5, 4), 'imagej': True}
    lines = {'axes': 'TZCYX', 'spacing': 0.5, 'unit': 'um', 'finterval': 2, 'Info': 'Lens = 63\u00d7'}
    write('hyper-imagej.tif', hyper, metadata=lines, byteorder='<', **size)
    write('hyper-imagej-big-endian.tif', hyper, metadata=lines, byteorder='>', **size)
    write('hyper-imagej-one-directory.tif', hyper, metadata=lines, truncate=True, **size)
    write('hyper-imagej-deflate.tif', hyper, metadata=lines, compression='zlib', **size)
    voxel = {'PhysicalSizeX': 0.2, 'PhysicalSizeY': 0.25, 'PhysicalSizeZ': 500, 'PhysicalSizeZUnit': 'nm', 'TimeIncrement': 2}
    for order in ['TZC', 'TCZ', 'ZTC', 'ZCT', 'CTZ', 'CZT']:
        data = hyper.transpose(['TZC'.index(axis) for axis in order] + [3, 4])
        write(f'hyper-{order}.ome.tif', data, metadata={'axes': order + 'YX', **voxel}, compression='zlib', predictor=True)
        write(f'hyper-shaped-{order}.tif', data, metadata={'axes': order + 'YX'})
    write('hyper-samples.ome.tif', np.moveaxis(hyper, 2, -1), photometric='rgb', metadata={'axes': 'TZYXS', **voxel})
    write('hyper-planar.ome.tif', hyper, photometric='rgb', planarconfig='separate', compression='zlib',
          metadata={'axes': 'TZSYX', **voxel})
    write('rgb.tif', rgb, photometric='rgb')
    write('rgb-imagej.tif', rgb, photometric='rgb', imagej=True, metadata={'axes': 'ZYXS'})
    write('rgb-planar.tif', np.moveaxis(rgb, -1, 1), photometric='rgb', planarconfig='separate', rowsperstrip=7)
    recompress('rgb.tif', 'rgb-lzw.tif', '-c', 'lzw:2')

    write('bad-unnamed-axes.tif', hyper)
    write('bad-complex.tif', stack.astype('c8'))
    recompress('stack-u1.tif', 'bad-lzma.tif', '-c', 'lzma')


def exact(volume):
    """The definition, on z, y, x."""
    padded = np.pad(volume.astype('f8'), [(3, 3), (6, 6), (6, 6)], constant_values=1e15)
    total = weights = 0
    for z, y, x in np.ndindex(7, 13, 13):
        other = padded[z:z + 5, y:y + 37, x:x + 43]
        weight = np.exp(-(z - 3) ** 2 / 2 - ((y - 6) ** 2 + (x - 6) ** 2) / 8 - (other - volume) ** 2 / 800)
        total, weights = total + weight * other, weights + weight
    return total / weights


def check():
    expected = np.array([[exact(frame[:, c]) for c in range(3)] for frame in hyper]).swapaxes(1, 2)
    first = {}
    for path in sorted(folder.glob('*.[tT][iI][fF]*')):
        with tifffile.TiffFile(path) as tiff:
            data, axes, lines, tags = tiff.asarray(), tiff.series[0].axes, tiff.imagej_metadata, tiff.pages[0].tags
        family, kind = (path.stem.split('-') + [''])[:2]
        if family == 'stack':
            stored = {'i1': 'i2', 'f2': 'f4', 'f8': 'f4'}.get(kind, kind)
            assert axes == 'ZYX' and data.dtype.str[1:] == stored, (path, data.dtype)
            error = data.astype('f8') - offsets.get(kind, 0) - expected[0, :, 0]
            family += kind
        elif family == 'precise':
            error = data - 1e9 - 0.25 - expected[0, :, 0]
        elif family == 'rgb':
            assert axes == 'ZYXS', (path, axes)
            error = np.moveaxis(data, -1, 1) - expected[0]
        else:
            assert axes == 'TZCYX', (path, axes)
            error = data - expected
            if kind != 'shaped':
                assert (tags['XResolution'].value, tags['YResolution'].value) == ((5, 1), (4, 1)), path
                assert (lines['unit'], lines['spacing'], lines['finterval']) == ('um', 0.5, 2), (path, lines)
            assert kind != 'imagej' or lines['Info'].startswith('Lens = 63\u00d7\n'), path
        assert abs(error).max() <= (0.2 if data.dtype.kind == 'f' else 0.7), (path, abs(error).max())
        assert (first.setdefault(family, data) == data).all(), path
        print('checked', path.name)


{'make': make, 'check': check}[sys.argv[1]]()
