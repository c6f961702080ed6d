"""Writes small files as microscopes and their software do, and checks unchanged results with tifffile.

    writers.py make FOLDER
    writers.py check FOLDER
"""
import csv
import json
import pathlib
import struct
import subprocess
import sys
import tempfile

import numpy as np
import tifffile
from PIL import Image

making = sys.argv[1] == 'make'
scratch = tempfile.TemporaryDirectory()
folder = pathlib.Path(sys.argv[2] if making else scratch.name)
random = np.random.default_rng(2)
zc = random.integers(0, 4000, (5, 2, 20, 30)).astype('u2')
pages = zc.reshape(10, 20, 30)
plane = pages[0]
grey = (plane % 250).astype('u1')
expected = {}


def expect(name, axes, data, note='', pixel=None, error=0, **more):
    expected[name] = dict(axes=axes, data=data, note=note, pixel=pixel, error=error, **more)


def write(name, data, each=lambda index: {}, **options):
    """Page by page."""
    with tifffile.TiffWriter(folder / name) as writer:
        for index, page in enumerate(data):
            first = options if index == 0 else {}
            writer.write(page, **{'metadata': None, 'photometric': 'minisblack', **first, **each(index)})


def ome(sizes, inside, uuid=''):
    return (f'<OME xmlns="http://www.openmicroscopy.org/Schemas/OME/2016-06" {uuid}><Image ID="Image:0"><Pixels '
            f'DimensionOrder="XYCZT" Type="uint16" SizeX="30" SizeY="20" {sizes}>{inside}</Pixels></Image></OME>')


def text_tag(code, text):
    return {'extratags': [(code, 's', 0, text, False)]}


def patch(name, **values):
    with tifffile.TiffFile(folder / name, mode='r+b') as tiff:
        for tag, value in values.items():
            tiff.pages[0].tags[tag].overwrite(value)


def axes_in_many_places():
    write('ndtiff.tif', pages[::-1], lambda i: text_tag(51123, json.dumps({'Axes': {'z': 2 - i // 2, 'channel': 1 - i % 2}})))
    write('micro-manager.tif', pages, lambda i: text_tag(51123, json.dumps({'SliceIndex': i // 2, 'ChannelIndex': i % 2})))
    settings = 'SI.hChannels.channelSave = [1;3]\nSI.hStackManager.numSlices = '
    write('scanimage.tif', pages, software=settings + '5')
    write('scifio.tif', zc.swapaxes(0, 1).reshape(10, 20, 30), description='SCIFIO=0.4\naxes=X,Y,Z,Channel\nlengths=30,20,5,2\nimages=10')
    write('no-slice-count.tif', pages, description='ImageJ=1.5\nimages=10\nchannels=2\nmin=nan\ninfo=C:\\users')
    tifffile.imwrite(folder / 'second.tif', zc, description='mine', metadata={'axes': 'ZCYX'})
    for name, order, options in [('last', 'ZYXC', {}), ('samples', 'CZYX', {'planarconfig': 'separate'}),
                                 ('chunky', 'CYXZ', {'planarconfig': 'contig', 'compression': 'zlib'})]:
        data = zc.transpose(['ZCYX'.index(axis) for axis in order])
        tifffile.imwrite(folder / f'{name}.tif', data, photometric='minisblack', metadata={'axes': order}, **options)
    for name in 'ndtiff micro-manager scanimage scifio no-slice-count second last samples chunky'.split():
        expect(name, 'ZCYX', zc)
    write('flyback.tif', pages, software='SI.hChannels.channelSave = 1\nSI.hStackManager.numSlices = 4\nSI.hFastZ.enable = true\n'
          'SI.hFastZ.numDiscardFlybackFrames = 1')
    expect('flyback', 'TZYX', pages.reshape(2, 5, 20, 30)[:, :4], 'Flyback')
    write('slide.qptiff', [*zc[0], plane[:7, :9], *zc[0, :, ::2, ::2]], software='PerkinElmer-QPI')
    expect('slide', 'CYX', zc[0])


def fluoview(name, *dimensions):
    header = bytes(284) + b''.join(struct.pack('<16sidd64s', label.encode(), size, 0, step, b'\xb5m')
                                   for label, size, step in [('X', 30, 0.25), ('Y', 20, 0.25), *dimensions])
    write(name, pages, extratags=[(34361, 'B', 1600, header.ljust(1600, b'\0'), False)])


def olympus_and_andor():
    fluoview('fluoview.tif', ('Ch', 2, 1), ('Z', 5, 0))
    expect('fluoview', 'ZCYX', zc, pixel=0.25)
    fluoview('andor.tif', ('XY', 2, 1), ('Wavelength', 1, 1), ('Time', 5, 1))
    for position in range(2):
        expect(f'andor_s{position + 1}', 'TYX', zc[:, position], pixel=0.25)
    write('sis.tif', [plane], resolution=(200, 200), extratags=[(33560, 'B', 96, b'SIS0'.ljust(96, b'\0'), False)])
    with tifffile.TiffFile(folder / 'sis.tif') as tiff:
        start = tiff.pages[0].tags[33560].valueoffset
    with open(folder / 'sis.tif', 'r+b') as file:
        file.seek(start + 58)
        file.write(struct.pack('<hhhI10xhdd', 1, 1, 1, start + 68, -9, 20, 20))
    expect('sis', 'YX', plane, pixel=0.02)
    write('no-lsm.tif', [plane], extratags=[(34412, 'B', 20, b'LI'.ljust(20, b'x'), False)])
    expect('no-lsm', 'YX', plane)


def imperfect_metadata():
    places = [0, 1, 2, 3, 1]
    write('retaken.tif', pages[:5], lambda i: text_tag(51123, json.dumps({'Axes': {'z': places[i] // 2, 'channel': places[i] % 2}})))
    expect('retaken', 'ZCYX', pages[[0, 4, 2, 3]].reshape(2, 2, 20, 30), 'taken again')
    write('level.tif', pages[:3], lambda i: text_tag(51123, json.dumps({'Axes': {'row': 11, 'z': 0}})))
    with tifffile.TiffFile(folder / 'level.tif') as tiff, open(folder / 'NDTiff.index', 'wb') as index:
        for name, order in (b'level.tif', [2, 0, 1]), (b'another.tif', [0, 0, 0]):
            for page, z in zip(tiff.pages, order):
                for text in json.dumps({'row': 5, 'z': z}).encode(), name:
                    index.write(struct.pack('<I', len(text)) + text)
                index.write(struct.pack('<8I', page.dataoffsets[0], 30, 20, 1, 0, 0, 0, 0))
        index.write(bytes(100))
    expect('level', 'ZYX', pages[[1, 2, 0]])
    for page in pages:
        tifffile.imwrite(folder / 'appended.tif', page, append=True)
    expect('appended', 'ZYX', pages, 'taken for 10 slices')
    write('stopped.ome.tif', pages[:7], description=ome('SizeC="2" SizeZ="1" SizeT="9" PhysicalSizeX="n/a"', '<TiffData/>'))
    expect('stopped', 'TCYX', zc[:3], 'stopped early')
    write('surplus.ome.tif', pages, description=ome('SizeC="1" SizeZ="9" SizeT="1" PhysicalSizeX="0.1"', '<TiffData/>'))
    expect('surplus', 'ZYX', pages[:9], 'left out: 1', 0.1)
    write('thumbnail.tif', [plane], subfiletype=1, extratags=[(33629, '2I', 1, (0, 1), False), (34412, 'B', 20, bytes(20), False)])
    expect('thumbnail', 'YX', plane)
    write('sparse.tif', [plane], tile=(16, 32))
    with tifffile.TiffFile(folder / 'sparse.tif') as tiff:
        start = tiff.pages[0].dataoffsets[0]
    patch('sparse.tif', TileOffsets=(start, 0), TileByteCounts=(1024, 0))
    expect('sparse', 'YX', plane * (np.arange(20) < 16)[:, None], 'Empty')


def decoding():
    for kind, data in ('<f2', grey), ('>f2', grey), ('<i8', plane.astype(int) - 2 ** 40), ('>u8', plane):
        name = np.dtype(kind).name + kind[0].replace('<', '').replace('>', '-big')
        tifffile.imwrite(folder / f'{name}.tif', data.astype(kind), byteorder=kind[0], compression='zlib', metadata=None)
        expect(name, 'YX', data, 'was read as')
    for bits in [4, 10, 12, 14]:
        values = plane % 2 ** bits
        packed = np.packbits((values[..., None] >> np.arange(bits - 1, -1, -1) & 1).astype('u1').reshape(20, -1), axis=1)
        write(f'packed-{bits}.tif', [packed])
        patch(f'packed-{bits}.tif', ImageWidth=30, BitsPerSample=bits)
        expect(f'packed-{bits}', 'YX', values)
    write('planar.tif', [pages[:5]], planarconfig='separate')
    write('tiles.tif', [pages[:5]], planarconfig='separate', tile=(16, 16), compression='zlib')
    expect('planar', 'CYX', pages[:5])
    expect('tiles', 'CYX', pages[:5])
    colours = np.moveaxis(np.cumsum(pages[:3] % 8, axis=2), 0, -1).astype('u1')
    write('colours.tif', [colours], photometric='rgb')
    expect('colours', 'YXS', colours)
    for source, codec, layout in [('planar', 'lzw', '-r7'), ('planar', 'zstd', '-r7'), ('thumbnail', 'zstd', '-t'), ('colours', 'jpeg', '-r16'), ('colours', 'jpeg:r', '-t')]:
        name = f'{source}-{codec.replace(":", "")}'
        subprocess.run(['tiffcp', '-c', codec, layout, folder / f'{source}.tif', folder / f'{name}.tif'], check=True)
        data = expected[source]['data'] if source != 'colours' else np.asarray(Image.open(folder / f'{name}.tif').convert('RGB'))
        expect(name, expected[source]['axes'], data, error=0 if source != 'colours' else 2)


def scales():
    size = '0\r\nAP_PIXEL_SIZE\r\nPixel Size = 3 nm\r\n'
    for name, rest, pixel in [('scaled', '', 0.1024), ('confirmed', 'AP_WIDTH\r\nWidth = 3.07 um', 0.1024),
                              ('narrow', 'AP_WIDTH\r\nWidth = 90 nm', 0.003),
                              ('stale', '\0AP_IMAGE_PIXEL_SIZE\r\nImage Pixel Size = 7 nm', 0.1024)]:
        write(f'zeiss-{name}.tif', [plane], **text_tag(34118, size + rest))
        expect(f'zeiss-{name}', 'YX', plane, pixel=pixel)
    write('metamorph.tif', [plane], extratags=[(33628, 'I', 8, [0] * 8, False)])
    with open(folder / 'metamorph.tif', 'ab') as file:
        end = file.tell()
        file.write(struct.pack('<3I', 645, 1000, 5) + b'um\0el' + bytes(64))
    patch('metamorph.tif', UIC1tag=(3, 1, 4, end, 5, end, 6, end + 8))
    data = (folder / 'metamorph.tif').read_bytes()
    (folder / 'metamorph.tif').write_bytes(data.replace(struct.pack('<HHI', 33628, 4, 8), struct.pack('<HHI', 33628, 4, 4)))
    expect('metamorph', 'YX', plane, pixel=0.645)
    sizes = 'SizeC="1" SizeZ="1" SizeT="1" PhysicalSizeX="0.1"'
    write('padded.ome.tif', [plane], description=ome(sizes, '<Channel Name="a\0"/><TiffData/>') + '\0</Image></OME>')
    expect('padded', 'YX', plane, pixel=0.1)


def looks():
    palette = np.tile(np.arange(256) * 257, (3, 1)).astype('u2')
    palette[0, ::9] = 65535
    write('sem-palette.tif', [grey + (grey % 9 == 0)], photometric='palette', colormap=palette,
          **text_tag(34118, '0\r\nAP_IMAGE_PIXEL_SIZE\r\nImage Pixel Size = 2.5 nm\r\n'))
    expect('sem-palette', 'YX', grey + (grey % 9 == 0), pixel=0.0025)
    palette[:] = 0
    palette[:, :16] = random.integers(0, 256, (3, 16)) * 257
    write('small-palette.tif', [grey % 16], photometric='palette', colormap=palette)
    expect('small-palette', 'YXS', palette.T[grey % 16] >> 8, 'RGB')
    write('white.tif', [plane], photometric='miniswhite', extratags=[(274, 'H', 1, 6, False)])
    expect('white', 'YX', plane, PhotometricInterpretation=0, Orientation=6)
    write('turned.tif', pages, description='ImageJ=1.5\nchannels=2\nslices=5', extratags=[(274, 'H', 1, 3, False)])
    expect('turned', 'ZCYX', zc, Orientation=3)
    Image.fromarray(grey).save(folder / 'camera.jpg', exif=b'Exif\0\0MM\0*' + struct.pack('>IHHHIHHI', 8, 1, 274, 3, 1, 8, 0, 0))
    expect('camera', 'YX', np.asarray(Image.open(folder / 'camera.jpg')), error=1, Orientation=8)
    write('fei.tif', [plane], resolution=(96, 96), **text_tag(34682, '[Scan]\r\nPixelWidth=5e-009\r\n'))
    expect('fei', 'YX', plane, pixel=0.005)
    write('cm.tif', [plane], resolution=(20000, 20000), resolutionunit='CENTIMETER', description='ImageJ=\nimages=1')
    expect('cm', 'YX', plane, pixel=0.5)
    write('metaseries.tif', [plane], description='<MetaData><prop id="spatial-calibration-x" type="float" value="0.65"/></MetaData>')
    expect('metaseries', 'YX', plane, pixel=0.65)


def series():
    with tifffile.TiffWriter(folder / 'positions.ome.tif') as writer:
        for index, data in enumerate([zc, zc[:2, :, :9]]):
            writer.write(data, metadata={'axes': 'ZCYX'})
            expect(f'positions_s{index + 1}', 'ZCYX', data)
    write('pyramid.tif', [plane, plane[::2, ::2], plane[::4, ::4]])
    expect('pyramid', 'YX', plane, 'lower levels')
    runs = ''.join(f'<TiffData FirstC="{c}" FirstZ="{z}" IFD="{z}"><UUID FileName="set-{name}.ome.tif">urn:{name}</UUID></TiffData>'
                   for c, name in enumerate('ab') for z in range(5))
    for c, name in enumerate('ab'):
        write(f'set-{name}.ome.tif', zc[:, c], description=ome('SizeC="2" SizeZ="5" SizeT="1"', runs, f'UUID="urn:{name}"'))
    expect('set-a', 'ZCYX', zc)
    for c, name in enumerate('ab'):
        write(f'leica-{name}.ome.tif', zc[:, c], description=ome('SizeC="1" SizeZ="5" SizeT="1"', runs.replace('set-', 'leica-'), f'UUID="urn:{name}"'))
    expect('leica-a', 'ZCYX', zc, 'too small')
    # The first file of this set knows nothing of the second.
    write('half-a.ome.tif', zc[:, 0], description=ome('SizeC="1" SizeZ="5" SizeT="1"', '<TiffData/>', 'UUID="urn:a"'))
    write('half-b.ome.tif', zc[:, 1], description=ome('SizeC="2" SizeZ="5" SizeT="1"', runs.replace('set-', 'half-'), 'UUID="urn:b"'))
    expect('half-a', 'ZYX', zc[:, 0])
    expect('half-b', 'ZCYX', zc)


def check(results):
    rows = [row for row in csv.DictReader(open(results / 'gpf-report.csv', encoding='utf-8-sig')) if row['status'] == 'done']
    assert sorted(row['output'].split('.')[0] for row in rows) == sorted(expected)
    for row in rows:
        name = row['output'].split('.')[0]
        right = expected[name]
        with tifffile.TiffFile(results / row['output']) as tiff:
            tags = tiff.pages[0].tags
            assert tiff.series[0].axes == right['axes'], (name, tiff.series[0].axes)
            assert abs(tiff.asarray().astype(int) - right['data']).max() <= right['error'], name
            assert tiff.is_ome or '.ome.' not in row['output'], name
            assert right['note'] in row['message'], (name, row['message'])
            assert all(tags[key].value == value for key, value in right.items() if key[0].isupper()), name
            if right['pixel']:
                text = tiff.pages[0].description
                count, length = tags['XResolution'].value
                assert abs(length / count / (1000 if '=nm' in text.replace('"', '') else 1) / right['pixel'] - 1) < 1e-6, name
                assert 'spacing=' not in text and 'PhysicalSizeZ' not in text, name


for kind in axes_in_many_places, olympus_and_andor, imperfect_metadata, decoding, scales, looks, series:
    kind()
if not making:
    check(pathlib.Path(sys.argv[2]))
