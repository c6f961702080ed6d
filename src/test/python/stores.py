"""Writes the same pixels as many kinds of Zarr v2 store, and checks unchanged results, with zarr-python.

    stores.py make FOLDER
    stores.py check FOLDER
"""
import pathlib
import sys

import numcodecs
import numpy as np
import zarr

folder = pathlib.Path(sys.argv[2])
random = np.random.default_rng(3)
# c, z, y, x
data = random.integers(0, 4, (2, 18, 37, 270)) + np.arange(270) // 9 * 4
axes = [{'name': 'c', 'type': 'channel'}] + [{'name': name, 'type': 'space', 'unit': 'nanometer'} for name in 'zyx']
steps = [{'type': 'scale', 'scale': [1, 500, 200, 200]}, {'type': 'translation', 'translation': [0, 5, 7, -9]}]
omero = {'channels': [{'label': label, 'color': colour, 'window': {'min': 0, 'max': 255, 'start': 0, 'end': 99}}
                      for label, colour in [('DAPI', '0000FF'), ('Gr\u00fcn', '00FF00')]]}
kinds = {f'{codec}-{shuffle}': {'compressor': numcodecs.Blosc(codec, 5, shuffle)}
         for codec in numcodecs.blosc.list_compressors() for shuffle in range(3)}
kinds.update({codec.codec_id: {'compressor': codec}
              for codec in [numcodecs.Zstd(), numcodecs.GZip(), numcodecs.Zlib(), numcodecs.LZ4()]})
kinds.update({kind: {'dtype': '>' + kind, 'chunks': (2, 5, 9, 99)} for kind in 'u1 i1 i2 u4 i4 u8 i8 f2 f4 f8'.split()})
kinds['fortran'] = {'order': 'F', 'compressor': None, 'dimension_separator': '/', 'chunks': (2, 7, 9, 99)}
kinds['sparse'] = {'fill_value': 1, 'write_empty_chunks': False, 'chunks': (1, 1, 1, 300)}
data[1, 3] = 1


def image(group, levels=1, **options):
    for level in range(levels):
        group.array(str(level), data[:, ::2 ** level, ::3 ** level, ::3 ** level],
                    **{'dtype': 'u2', 'chunks': (1, 16, 32, 256), **options})
    datasets = [{'path': str(level), 'coordinateTransformations': steps} for level in range(levels)]
    group.attrs.update(multiscales=[{'version': '0.4', 'axes': axes, 'datasets': datasets}], omero=omero)


def make():
    for name, options in kinds.items():
        image(zarr.open_group(folder / f'{name}.zarr'), **options)
    plate = zarr.open_group(folder / 'plate.zarr')
    plate.attrs['plate'] = {'wells': [{'path': 'A/1'}, {'path': 'B/2'}]}
    for well in 'A/1', 'B/2':
        plate.create_group(well).attrs['well'] = {'images': [{'path': '0'}]}
        image(plate.create_group(well + '/0'), 2)
    plate.array('A/1/0/labels/cells/0', data % 7)


def check_image(group, name):
    multiscale = group.attrs['multiscales'][0]
    assert (group['0'][:] == data).all() and group['0'].compressor, name
    assert multiscale['axes'] == axes and multiscale['datasets'][0]['coordinateTransformations'] == steps, name
    assert group.attrs['omero']['channels'] == omero['channels'] and group.attrs['gpf']['sigma_range'], name


def check():
    for name in kinds:
        group = zarr.open_group(folder / f'{name}.zarr', 'r')
        check_image(group, name)
        kind = kinds[name].get('dtype', '>u2')[1:]
        assert group['0'].dtype.str[1:] == {'u8': 'f8', 'i8': 'f8', 'f2': 'f4'}.get(kind, kind), name
        padded = np.concatenate([data, data[:, :, -1:]], 2)
        assert abs(group['1'][:] - padded.reshape(2, 18, 19, 2, 135, 2).mean((3, 5))).max() <= 0.5, name
        assert group.attrs['multiscales'][0]['datasets'][1]['coordinateTransformations'][1]['translation'] == [0, 5, 107, 91]
    plate = zarr.open_group(folder / 'plate.zarr', 'r')
    for well in plate.attrs['plate']['wells']:
        group = plate[well['path']][plate[well['path']].attrs['well']['images'][0]['path']]
        check_image(group, well)
        assert abs(group['1'][:, :, :12] - data[:, :, :36].reshape(2, 9, 2, 12, 3, 90, 3).mean((2, 4, 6))).max() <= 0.5
    assert (plate['A/1/0/labels/cells/0'][:] == data % 7).all()


{'make': make, 'check': check}[sys.argv[1]]()
