"""Writes simulated rasters with GDAL, then reports what GDAL reads in them.

A job with `read` only reports on that file, or on its `overview`. Otherwise it writes `name`:
  crs, at, cell, size   the coordinate system, the middle (lat, lon), metres a sample, and [columns, rows]
  skew                  a matrix [a, b, c, d] that turns or flips the lattice
  type, low, high       the type of the samples and their range
  hole, noData          the value of a patch of samples, and the value declared to mean no data
  scale, offset, unit, point, bands, alpha, mask
  driver, options, overviews, outside    how it is saved; `outside` puts overviews and masks in sidecars
  window                [column, row, columns, rows] to keep
"""
import json
import math
import os
import sys

import numpy
from osgeo import gdal, osr

gdal.UseExceptions()
gdal.SetConfigOption('GDAL_PAM_ENABLED', 'YES')
folder, jobs_path, answers_path = sys.argv[1:]


def system(text):
    crs = osr.SpatialReference()
    crs.SetFromUserInput(text)
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return crs


WGS84 = system('EPSG:4326')


def write(job, path):
    width, height = job.get('size', [70, 50])
    crs = system(job.get('crs', 'EPSG:4326'))
    lat, lon = job.get('at', [34.2, 132.5])
    x, y, _ = osr.CoordinateTransformation(WGS84, crs).TransformPoint(lon, lat)
    unit_m = crs.GetAngularUnits() * 6378137 if crs.IsGeographic() else crs.GetLinearUnits()
    a, b, c, d = (part * job.get('cell', 200) / unit_m for part in job.get('skew', [1, 0, 0, -1]))
    kind = gdal.GetDataTypeByName(job.get('type', 'Float32'))
    raster = gdal.GetDriverByName('MEM').Create('', width, height, job.get('bands', 1), kind)
    raster.SetGeoTransform([x - (a * width + b * height) / 2, a, b, y - (c * width + d * height) / 2, c, d])
    raster.SetSpatialRef(crs)
    if job.get('point'):
        raster.SetMetadataItem('AREA_OR_POINT', 'Point')
    random = numpy.random.default_rng(162)
    hole = numpy.zeros((height, width), bool)
    hole[:35, :35] = True
    for index in range(raster.RasterCount):
        values = random.uniform(job.get('low', -20), job.get('high', 900), (height, width))
        values[-8:] = values[-1, -1]
        if 'hole' in job:
            values[hole] = float(job['hole'])
        raster.GetRasterBand(index + 1).WriteArray(values)
    band = raster.GetRasterBand(1)
    for key, apply in [('noData', band.SetNoDataValue), ('scale', band.SetScale), ('offset', band.SetOffset)]:
        if key in job:
            apply(float(job[key]))
    band.SetUnitType(job.get('unit', ''))
    if job.get('alpha'):
        raster.GetRasterBand(2).SetColorInterpretation(gdal.GCI_AlphaBand)
        raster.GetRasterBand(2).WriteArray(~hole * 65535)
    if job.get('mask'):
        raster.CreateMaskBand(gdal.GMF_PER_DATASET)
        band.GetMaskBand().WriteArray(~hole * 255)
    gdal.SetConfigOption('GDAL_TIFF_INTERNAL_MASK', 'NO' if job.get('outside') else 'YES')
    options = job.get('options', '').split()
    gdal.Translate(path, raster, format=job.get('driver', 'GTiff'), creationOptions=options, srcWin=job.get('window'))
    if 'overviews' in job:
        gdal.Open(path, gdal.GA_ReadOnly if job.get('outside') else gdal.GA_Update).BuildOverviews('AVERAGE', job['overviews'])


def metres_between(first, second):
    east = (second[0] - first[0] + 180) % 360 - 180
    return 111_700 * math.hypot(east * math.cos(math.radians(first[1])), second[1] - first[1])


def report(job, path):
    level = [f"OVERVIEW_LEVEL={job['overview']}"] if 'overview' in job else []
    raster = gdal.OpenEx(path, open_options=level)
    band = raster.GetRasterBand(1)
    values, valid = band.ReadAsArray().astype(float), band.GetMaskBand().ReadAsArray()
    height, width = values.shape
    # A .prj does not carry an EPSG code, without which GDAL may leave out the datum shift.
    to_wgs84 = osr.CoordinateTransformation(system(job['crs']) if job.get('driver') == 'AAIGrid' else raster.GetSpatialRef(), WGS84)
    transform = raster.GetGeoTransform()

    def position(column, row):
        return to_wgs84.TransformPoint(*gdal.ApplyGeoTransform(transform, column + 0.5, row + 0.5))

    places = numpy.random.default_rng(1).integers(0, [width, height], (300, 2)).tolist()
    samples = []
    for column, row in places + [[0, 0], [width - 1, 0], [0, height - 1], [width - 1, height - 1]]:
        lon, lat, _ = position(column, row)
        value = values[row, column] * (band.GetScale() or 1) + (band.GetOffset() or 0)
        samples.append({'lat': lat, 'lon': lon, 'value': value if valid[row, column] and math.isfinite(value) else None})
    middle = width / 2, height / 2
    spacing_m = [metres_between(position(*middle), position(middle[0] + across, middle[1] + 1 - across)) for across in (1, 0)]
    return {'path': path, 'files': raster.GetFileList(), 'samples': samples, 'spacingM': spacing_m}


answers = {}
for label, job in json.load(open(jobs_path)).items():
    path = os.path.join(folder, job.get('read') or job.get('name') or f'{label}.tif')
    if 'read' not in job:
        write(job, path)
    answers[label] = report(job, path)
json.dump(answers, open(answers_path, 'w'))
